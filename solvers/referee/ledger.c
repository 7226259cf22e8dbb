#include "referee/ledger.h"

#include "core/verify.h"

#include <math.h>
#include <stdlib.h>

size_t ct_changes_between(const int32_t *from, const int32_t *to, int32_t vertices,
                          ct_change *changes) {
    size_t count = 0;
    for (int32_t v = 0; v < vertices; v++) {
        if (from[v] != to[v]) {
            changes[count++] = (ct_change){v, to[v]};
        }
    }
    return count;
}

bool ct_ledger_open(ct_ledger *ledger, const ct_graph *graph, ct_error *error) {
    size_t vertices = (size_t)graph->vertices;
    /* The first changes are made to all zeros. Pages are touched only as they are used. */
    *ledger = (ct_ledger){.graph = graph,
                          .solution = calloc(vertices, sizeof *ledger->solution),
                          .class_sizes = calloc(vertices, sizeof *ledger->class_sizes),
                          .attempt = calloc(vertices, sizeof *ledger->attempt)};
    if (ledger->solution == NULL || ledger->class_sizes == NULL || ledger->attempt == NULL) {
        return CT_FAIL_MEMORY(error);
    }
    ledger->class_sizes[0] = graph->vertices;
    return true;
}

void ct_ledger_free(ct_ledger *ledger) {
    free(ledger->solution);
    free(ledger->class_sizes);
    free(ledger->attempt);
    free(ledger->trace);
    *ledger = (ct_ledger){0};
}

static bool check_range(const ct_ledger *ledger, const ct_change *changes, size_t count,
                        ct_error *error) {
    uint32_t vertices = (uint32_t)ledger->graph->vertices;
    for (size_t i = 0; i < count; i++) {
        if ((uint32_t)changes[i].vertex >= vertices || (uint32_t)changes[i].color >= vertices) {
            return CT_FAIL(error,
                           "the solver offered an illegal colouring: a vertex has no colour");
        }
    }
    return true;
}

static bool extend_trace(ct_ledger *ledger, ct_improvement point, ct_error *error) {
    int32_t length = ledger->trace_length;
    /* The capacity doubles whenever the length reaches a power of two. */
    if ((length & (length - 1)) == 0) {
        ct_improvement *trace = realloc(ledger->trace, (2 * (size_t)length + 1) * sizeof *trace);
        if (trace == NULL) {
            return CT_FAIL_MEMORY(error);
        }
        ledger->trace = trace;
    }
    point.seconds = fmax(point.seconds, length > 0 ? ledger->trace[length - 1].seconds : 0);
    ledger->trace[ledger->trace_length++] = point;
    return true;
}

bool ct_ledger_add_solution(ct_ledger *ledger, const ct_change *changes, size_t count,
                            double seconds, int64_t steps, ct_error *error) {
    if (!check_range(ledger, changes, count, error)) {
        return false;
    }
    bool is_first = ledger->colors == 0;
    int32_t colors = is_first ? 1 : ledger->colors;
    for (size_t i = 0; i < count; i++) {
        colors -= --ledger->class_sizes[ledger->solution[changes[i].vertex]] == 0;
        colors += ledger->class_sizes[changes[i].color]++ == 0;
        ledger->solution[changes[i].vertex] = changes[i].color;
    }
    /* After a legal colouring, only an edge at a changed vertex can be in conflict. */
    size_t suspects = is_first ? (size_t)ledger->graph->vertices : count;
    for (size_t i = 0; i < suspects; i++) {
        int32_t vertex = is_first ? (int32_t)i : changes[i].vertex;
        if (!ct_verify_vertex(ledger->graph, ledger->solution, vertex)) {
            return CT_FAIL(error,
                           "the solver offered an illegal colouring: vertex number %d has a "
                           "neighbour of its own colour",
                           vertex + 1);
        }
    }
    if (!is_first && colors >= ledger->colors) {
        return CT_FAIL(error, "the solver offered a colouring that is no improvement");
    }
    ledger->colors = colors;
    return extend_trace(ledger, (ct_improvement){seconds, steps, colors}, error);
}

bool ct_ledger_add_attempt(ct_ledger *ledger, const ct_change *changes, size_t count,
                           ct_error *error) {
    if (!check_range(ledger, changes, count, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        ledger->attempt[changes[i].vertex] = changes[i].color;
    }
    ledger->has_attempt = true;
    return true;
}

bool ct_ledger_replace_solution(ct_ledger *ledger, const int32_t *coloring, double seconds,
                                int64_t steps, ct_error *error) {
    ct_change *changes = calloc((size_t)ledger->graph->vertices, sizeof *changes);
    if (changes == NULL) {
        return CT_FAIL_MEMORY(error);
    }
    size_t count = ct_changes_between(ledger->solution, coloring, ledger->graph->vertices, changes);
    bool ok = ct_ledger_add_solution(ledger, changes, count, seconds, steps, error);
    free(changes);
    return ok;
}

bool ct_ledger_replace_attempt(ct_ledger *ledger, const int32_t *coloring, ct_error *error) {
    for (int32_t v = 0; v < ledger->graph->vertices; v++) {
        if (!ct_ledger_add_attempt(ledger, &(ct_change){v, coloring[v]}, 1, error)) {
            return false;
        }
    }
    return true;
}

bool ct_ledger_check_bound(const ct_ledger *ledger, int32_t lower_bound, ct_error *error) {
    return ledger->colors == 0 || ledger->colors >= lower_bound ||
           CT_FAIL(error, "the solver claimed a lower bound of %d, but %d colours suffice",
                   lower_bound, ledger->colors);
}
