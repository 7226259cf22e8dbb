#include "api/referee.h"

#include "core/coloring.h"
#include "core/verify.h"

#include <stdlib.h>

static bool reject(ct_referee *r, const char *what) {
    r->solver_is_at_fault = true;
    return CT_FAIL(r->error, "the solver offered %s", what);
}

static bool check_range(ct_referee *r, const int32_t *coloring) {
    for (int32_t v = 0; v < r->graph->vertices; v++) {
        if (coloring[v] < 0 || coloring[v] >= r->graph->vertices) {
            return reject(r, "a colouring in which a vertex has no colour");
        }
    }
    return true;
}

static bool check_bound(ct_referee *r) {
    return r->result->colors == 0 || r->result->colors >= r->result->lower_bound ||
           reject(r, "a lower bound above the colours of a legal colouring");
}

bool ct_referee_open(ct_referee *referee) {
    ct_referee *r = referee;
    r->solution = ct_coloring_allocate(r->graph);
    r->attempt = ct_coloring_allocate(r->graph);
    r->result->coloring = ct_coloring_allocate(r->graph);
    return (r->solution != NULL && r->attempt != NULL && r->result->coloring != NULL) ||
           CT_FAIL_MEMORY(r->error);
}

bool ct_referee_take_solution(ct_referee *referee, const int32_t *coloring) {
    ct_referee *r = referee;
    if (!check_range(r, coloring)) {
        return false;
    }
    for (int32_t v = 0; v < r->graph->vertices; v++) {
        bool is_new = r->result->colors == 0 || coloring[v] != r->solution[v];
        if (is_new && !ct_verify_vertex(r->graph, coloring, v)) {
            return reject(r, "an illegal colouring");
        }
    }
    ct_coloring_copy(r->graph, r->solution, coloring);
    ct_coloring_copy(r->graph, r->result->coloring, coloring);
    return ct_coloring_normalize(r->graph, r->result->coloring, &r->result->colors, r->error) &&
           check_bound(r);
}

bool ct_referee_take_attempt(ct_referee *referee, const int32_t *coloring) {
    ct_coloring_copy(referee->graph, referee->attempt, coloring);
    referee->has_attempt = true;
    return check_range(referee, coloring);
}

bool ct_referee_take_bound(ct_referee *referee, int32_t colors) {
    if (colors > referee->result->lower_bound) {
        referee->result->lower_bound = colors;
    }
    return check_bound(referee);
}

/* A solver that made no attempt at the colours asked for may still be a few easy moves away. */
static bool try_dissolving(ct_referee *r, int32_t colors) {
    ct_verdict verdict;
    ct_coloring_copy(r->graph, r->attempt, r->solution);
    return ct_coloring_dissolve(r->graph, r->attempt, colors, r->error) &&
           ct_verify(r->graph, r->attempt, &verdict, r->error) &&
           (!ct_verdict_is_legal(&verdict) || ct_referee_take_solution(r, r->attempt));
}

bool ct_referee_settle(ct_referee *referee, int32_t fixed_colors) {
    ct_referee *r = referee;
    if (r->result->colors == 0 && !r->has_attempt) {
        return CT_FAIL_STOPPED(r->error);
    }
    if (r->result->colors == 0 && (!ct_coloring_repair(r->graph, r->attempt, r->error) ||
                                   !ct_referee_take_solution(r, r->attempt))) {
        return false;
    }
    if (fixed_colors > 0 && r->result->colors > fixed_colors && !r->has_attempt &&
        !try_dissolving(r, fixed_colors)) {
        return false;
    }
    ct_verdict verdict;
    return ct_verify(r->graph, r->result->coloring, &verdict, r->error) &&
           ((ct_verdict_is_legal(&verdict) && verdict.colors == r->result->colors) ||
            reject(r, "a colouring that failed its final check"));
}

void ct_referee_free(ct_referee *referee) {
    free(referee->solution);
    free(referee->attempt);
}
