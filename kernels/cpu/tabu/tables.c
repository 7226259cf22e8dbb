/* Filling the tables that need no vectors. */
#include "cpu/tabu/state.h"

#include <string.h>

enum { WORK_BETWEEN_QUESTIONS = 1 << 20 };

bool ct_tabu_is_interrupted(ct_tabu *t, int64_t work) {
    t->work += work;
    if (t->work < WORK_BETWEEN_QUESTIONS) {
        return false;
    }
    t->work = 0;
    return ct_stop_requested(t->setup.stop);
}

bool ct_tabu_fill_lists(ct_tabu *t, bool interruptible) {
    const ct_kernel_graph *graph = &t->setup.graph;
    for (int32_t v = 0; v < graph->vertices; v++) {
        int32_t *row = t->lists.counts + (size_t)v * (size_t)t->colors;
        memset(row, 0, (size_t)t->colors * sizeof *row);
        for (int64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            row[ct_tabu_vertex(t, graph->neighbors[i], t->words)->color]++;
        }
        t->lists.own[v] = row[ct_tabu_vertex(t, v, t->words)->color];
        int64_t work = 8 * (graph->offsets[v + 1] - graph->offsets[v] + t->colors);
        if (interruptible && ct_tabu_is_interrupted(t, work)) {
            return false;
        }
    }
    return true;
}

bool ct_tabu_fill_adjacency(ct_tabu *t) {
    const ct_kernel_graph *graph = &t->setup.graph;
    ct_byte_layout *b = &t->bytes;
    for (int32_t v = 0; !b->has_adjacency && v < graph->vertices; v++) {
        uint64_t *row = b->adjacency + (size_t)v * (size_t)b->row_words;
        if (ct_tabu_is_interrupted(t, 8 * ct_mark_neighbors(graph, v, row))) {
            return false;
        }
    }
    b->has_adjacency = true;
    return true;
}
