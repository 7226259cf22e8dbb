/* The run options: everything about a run that is not a parameter of its solver. */
#pragma once

#include "core/run.h"
#include "io/json.h"

#include <stdio.h>

typedef enum {
    CT_OBJECTIVE_COLORS,
    CT_OBJECTIVE_SMOOTH,
    CT_OBJECTIVE_GAP,
    CT_OBJECTIVE_RUNTIME,
    CT_OBJECTIVE_ANYTIME,
    CT_OBJECTIVE_CONFLICTS
} ct_objective;

/* Indexed by ct_objective; ends with NULL. */
extern const char *const ct_objective_names[];

typedef enum { CT_CLOCK_CPU, CT_CLOCK_WALL } ct_clock;

/* A cutoff of this many seconds or more means that none was given. */
#define CT_NO_CUTOFF 1e9

/* Paths point into the settings that were read, and are NULL if not given. */
typedef struct {
    uint64_t seed;
    bool seed_is_negative;
    double cutoff;     /* INFINITY for none */
    int64_t max_steps; /* INT64_MAX for none */
    int64_t target;    /* here and in the next two, 0 for none */
    int64_t colors;
    int64_t mem_limit; /* MiB */
    double hang_limit;
    int64_t threads;
    int64_t ranks;
    int64_t gpu;      /* -1 for any */
    int clock;        /* ct_clock */
    int objective;    /* ct_objective */
    int device;       /* ct_device */
    int kernel;       /* ct_isa, or CT_ISA_COUNT for the best available */
    int reduce;       /* ct_reduce */
    int graph_format; /* ct_graph_format */
    const char *portfolio;
    const char *baseline;
    const char *targets;
    const char *start;
    const char *output;
    const char *log;
} ct_options;

enum { CT_MAX_OPTIONS = 32 };

/* Every option's name, ending with NULL. */
void ct_option_names(const char *names[CT_MAX_OPTIONS]);

/* True if the setting says only that nothing was given: NA, or a cutoff that means none. */
bool ct_setting_is_void(const ct_setting *setting);

/* Reads the options among `settings`, passes over other names and fills in defaults. After an
 * error, the options that were valid are still set. */
bool ct_options_from_settings(ct_options *options, const ct_settings *settings, ct_error *error);

/* The options that have a value, except the seed. NULL if memory ran out. */
cJSON *ct_options_to_json(const ct_options *options);

typedef struct {
    const char *name, *value, *text;
} ct_option_help;

/* From index 0. After the last, its name is NULL. */
ct_option_help ct_option_help_at(int index);
