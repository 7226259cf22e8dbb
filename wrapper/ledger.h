/* The supervisor's own account of what a solver has offered. Every solution is checked as it
 * arrives, since `anytime` and `runtime` are computed from all of them and not only the last. */
#pragma once

#include "io/record.h"
#include "wrapper/channel.h"

typedef struct {
    const ct_graph *graph;
    int32_t *solution;    /* legal, if colors > 0 */
    int32_t *class_sizes; /* of the solution, by label */
    int32_t colors;
    int32_t *attempt; /* unchecked; valid if has_attempt */
    bool has_attempt;
    ct_improvement *trace;
    int32_t trace_length;
} ct_ledger;

/* Free the ledger afterwards, whether or not this succeeds. */
bool ct_ledger_open(ct_ledger *ledger, const ct_graph *graph, ct_error *error);

void ct_ledger_free(ct_ledger *ledger);

/* Fails, and leaves the ledger fit only to be freed, unless the changes give a legal colouring
 * with fewer colours. Takes time in proportion to the degrees of the changed vertices. */
bool ct_ledger_add_solution(ct_ledger *ledger, const ct_change *changes, size_t count,
                            double seconds, int64_t steps, ct_error *error);

bool ct_ledger_add_attempt(ct_ledger *ledger, const ct_change *changes, size_t count,
                           ct_error *error);

/* Takes a whole colouring that the supervisor derived itself, with the same checks. */
bool ct_ledger_replace_solution(ct_ledger *ledger, const int32_t *coloring, double seconds,
                                int64_t steps, ct_error *error);
