/* Checks what a solver offers, and lets only what passes into the result. It does for a run in the
 * caller's process what the supervisor's ledger does for one in a child. */
#pragma once

#include "api/result.h"
#include "core/graph.h"

/* Set the first three members and zero the rest. After a function fails, only free it. */
typedef struct {
    const ct_graph *graph;
    chromatune_result *result;
    ct_error *error;
    int32_t *solution; /* with the solver's own labels, which show what the next one changed */
    int32_t *attempt;
    bool has_attempt;
    bool solver_is_at_fault;
} ct_referee;

bool ct_referee_open(ct_referee *referee);

/* Takes time in proportion to the vertices, plus the degrees of those that changed. */
bool ct_referee_take_solution(ct_referee *referee, const int32_t *coloring);
bool ct_referee_take_attempt(ct_referee *referee, const int32_t *coloring);
bool ct_referee_take_bound(ct_referee *referee, int32_t colors);

/* Ends a run at `fixed_colors`, or a descent if that is 0, and checks its result once more in full.
 * A run with no solution has its attempt repaired, and one with neither fails. */
bool ct_referee_settle(ct_referee *referee, int32_t fixed_colors);

/* Leaves the result to its owner. */
void ct_referee_free(ct_referee *referee);
