/* The graphs of a tuning or a validation, each read once before anything runs. */
#pragma once

#include "core/features.h"
#include "wrapper/options.h"

typedef struct {
    char *source; /* absolute */
    /* What the tuner calls it: "train/NAME" within the scenario folder. Tuners paste names into
     * shell commands and SMAC3 deletes spaces, so NAME is letters, digits and ._- only. */
    char link[256];
    uint64_t fingerprint;
    int64_t target; /* from the `targets` file, or 0 */
    double features[CT_FEATURE_COUNT];
} ct_tuning_graph;

/* Set `name`, which is that of the option and of the folder of links, and zero the rest. */
typedef struct {
    const char *name;
    ct_tuning_graph *graphs;
    int count;
} ct_graph_set;

/* Takes every visible file in the folder `path`, in the order of their names, or `path` itself if
 * it is a file, but not the options' own targets and log. Fails unless a run with `options` could
 * start on each. Free the set either way. */
bool ct_graph_set_read(ct_graph_set *set, const char *path, const ct_options *options,
                       ct_notes *notes, ct_error *error);

/* How many graphs of `set` are in `other` too, under any name. */
int ct_graph_set_overlap(const ct_graph_set *set, const ct_graph_set *other);

void ct_graph_set_free(ct_graph_set *set);
