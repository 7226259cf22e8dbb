/* The runs in a user's logs that can be compared with one another. */
#pragma once

#include "tools/chromatune/batch/results.h"

/* The options by which a user picks among the runs. */
#define CT_TERM_FILTERS                                                                            \
    "objective", "cutoff", "max-steps", "colors", "reduce", "clock", "threads", "ranks", "device", \
        "mem-limit"

/* Zero-initialise. */
typedef struct {
    ct_settings terms; /* the run options of those runs */
    ct_result *runs;
    int64_t count;
    int32_t *graphs; /* on which they ran */
    int32_t graph_count;
} ct_evidence;

/* Takes the runs of single configurations whose options agree with `filters`. Fails if they have
 * several objectives, budgets or targets. Under `runtime` the longest cutoff is the budget, and of
 * the runs that a tuner capped only the hits count. Free the evidence either way. */
bool ct_evidence_gather(ct_evidence *evidence, const ct_results *results,
                        const ct_settings *filters, ct_notes *notes, ct_error *error);

void ct_evidence_free(ct_evidence *evidence);
