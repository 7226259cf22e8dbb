/* A tuning: everything that `chromatune tune` was asked to do, checked. */
#pragma once

#include "io/arguments.h"
#include "tools/chromatune/space/space.h"
#include "tools/chromatune/tune/graph_set.h"
#include "tools/chromatune/tune/path.h"

/* The options that go to every run as they are. `targets` goes too, but as a rewritten file. */
#define CT_TUNING_RUN_OPTIONS                                                                      \
    "objective", "cutoff", "max-steps", "clock", "target", "colors", "mem-limit", "hang-limit",    \
        "kernel", "threads", "device", "graph-format"

/* Under the objective `runtime`, a miss costs this many times the cutoff, whichever the tuner. */
enum { CT_MISS_PENALTY = 10 };

typedef struct ct_tuner ct_tuner;

/* Zero-initialise. */
typedef struct {
    const ct_tuner *tuner;
    ct_path tuner_home; /* set by the tuner's `locate` */
    ct_path bin;        /* the folder of the wrappers */
    const char *folder;
    const ct_solver *solver;
    ct_space *space;
    ct_graph_set train, test;
    int64_t runs, jobs, seed, test_seeds;
    bool write_only;
    ct_settings run_settings; /* as every run gets them, within the scenario folder */
    ct_options options;       /* the same, parsed; `targets` is still the user's file */
    ct_settings given;        /* holds the texts that `options` points to */
} ct_tuning;

/* Checks the options, the tuner and every graph, and writes nothing. Free it either way. */
bool ct_tuning_read(ct_tuning *tuning, const ct_arguments *arguments, ct_notes *notes,
                    ct_error *error);

void ct_tuning_free(ct_tuning *tuning);

/* Whether the cost is time, so that a tuner may cut short a run that has already lost. */
static inline bool ct_tuning_is_capped(const ct_tuning *tuning) {
    return tuning->options.objective == CT_OBJECTIVE_RUNTIME;
}

/* A file of the scenario folder. */
static inline ct_path ct_tuning_path(const ct_tuning *tuning, const char *name) {
    return ct_path_join(tuning->folder, name);
}
