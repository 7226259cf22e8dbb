#include "referee/settlement.h"

#include "core/coloring.h"
#include "core/verify.h"

#include <stdlib.h>

typedef struct {
    ct_ledger *ledger;
    ct_settlement *terms;
    ct_verdict attempt; /* colors is 0 if there is none */
    int32_t *scratch;
    ct_error *error;
} settling;

static bool adopt(settling *s, const int32_t *coloring) {
    return ct_ledger_replace_solution(s->ledger, coloring, s->terms->seconds, s->terms->steps,
                                      s->error);
}

static bool repair_attempt(settling *s) {
    const ct_graph *graph = s->ledger->graph;
    ct_coloring_copy(graph, s->scratch, s->ledger->attempt);
    return ct_coloring_repair(graph, s->scratch, s->error) && adopt(s, s->scratch);
}

/* Leaves in `scratch` a colouring with at most `colors` colours, which is fewer than the solution
 * has, and records its conflicts. It is the solver's attempt, or else the solution with its
 * smallest classes dissolved. */
static bool count_conflicts_at(settling *s, int32_t colors) {
    const ct_graph *graph = s->ledger->graph;
    ct_verdict verdict = s->attempt;
    bool has_attempt = verdict.colors > 0 && verdict.colors <= colors;
    ct_coloring_copy(graph, s->scratch, has_attempt ? s->ledger->attempt : s->ledger->solution);
    if (!has_attempt && (!ct_coloring_dissolve(graph, s->scratch, colors, s->error) ||
                         !ct_verify(graph, s->scratch, &verdict, s->error))) {
        return false;
    }
    s->terms->conflicts = verdict.conflicts;
    s->terms->conflict_colors = colors;
    return true;
}

/* With no conflict at one colour fewer, that is the solution. A run that was cut short can have
 * thousands of such classes, and a pass over the graph for each would take far too long. */
static bool look_below(settling *s) {
    while (s->ledger->colors > s->terms->lower_bound) {
        if (!count_conflicts_at(s, s->ledger->colors - 1)) {
            return false;
        }
        if (s->terms->conflicts > 0) {
            break;
        }
        if (!ct_coloring_shrink(s->ledger->graph, s->scratch, s->error) || !adopt(s, s->scratch)) {
            return false;
        }
    }
    return true;
}

static bool settle(settling *s) {
    ct_ledger *ledger = s->ledger;
    int32_t fixed = s->terms->fixed_colors;
    if (ledger->has_attempt && !ct_verify(ledger->graph, ledger->attempt, &s->attempt, s->error)) {
        return false;
    }
    if (ledger->colors == 0 && !repair_attempt(s)) {
        return false;
    }
    if (s->terms->looks_below) {
        return look_below(s);
    }
    if (fixed == 0 || ledger->colors <= fixed) {
        return true;
    }
    return count_conflicts_at(s, fixed) && (s->terms->conflicts > 0 || adopt(s, s->scratch));
}

/* The ledger checked the solution change by change. This checks the very array that is reported. */
static bool verify_finally(ct_ledger *ledger, ct_error *error) {
    int32_t labels = 0;
    ct_verdict verdict;
    return ct_coloring_normalize(ledger->graph, ledger->solution, &labels, error) &&
           ct_verify(ledger->graph, ledger->solution, &verdict, error) &&
           ((ct_verdict_is_legal(&verdict) && verdict.colors == ledger->colors) ||
            CT_FAIL(error, "the best colouring failed its final check"));
}

bool ct_settle(ct_ledger *ledger, ct_settlement *terms, ct_error *error) {
    settling s = {ledger, terms, .scratch = ct_coloring_allocate(ledger->graph), .error = error};
    bool ok = s.scratch != NULL ? settle(&s) : CT_FAIL_MEMORY(error);
    free(s.scratch);
    return ok && verify_finally(ledger, error) &&
           ct_ledger_check_bound(ledger, terms->lower_bound, error);
}
