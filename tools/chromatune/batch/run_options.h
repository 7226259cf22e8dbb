/* The options that all runs of a tuning or a validation share. */
#pragma once

#include "wrapper/options.h"

/* These go to every run as they are. `targets` counts too, but is looked up for each graph. */
#define CT_SHARED_RUN_OPTIONS                                                                      \
    "objective", "cutoff", "max-steps", "clock", "target", "colors", "mem-limit", "hang-limit",    \
        "kernel", "threads", "device", "reduce", "graph-format"

/* For runs of solvers whose steps differ. */
void ct_run_options_note_steps(const ct_options *options, ct_notes *notes);

/* Fills `given` with the objective `smooth`, those options from CHROMATUNE_OPTIONS, and all of
 * `command_line`, in rising precedence. `options` points into it. Fails without a budget. */
bool ct_run_options_read(ct_options *options, ct_settings *given, const ct_settings *command_line,
                         ct_notes *notes, ct_error *error);
