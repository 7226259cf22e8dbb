#include "core/bound.h"

#include "core/pacer.h"

#include <stdlib.h>

/* Two-colours each component breadth first; `side` starts as all 0. */
static bool find_odd_cycle(const ct_graph *graph, ct_stop stop, int8_t *side, int32_t *queue,
                           bool *found, ct_error *error) {
    ct_pacer pacer = {.stop = stop, .error = error};
    int32_t queued = 0;
    int32_t root = 0;
    *found = false;
    for (int32_t next = 0; next < graph->vertices && !*found; next++) {
        if (next == queued) {
            while (side[root] != 0) {
                root++;
            }
            side[root] = 1;
            queue[queued++] = root;
        }
        int32_t v = queue[next];
        if (!ct_pace(&pacer, 1 + (int64_t)ct_graph_degree(graph, v))) {
            return false;
        }
        for (int64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            int32_t u = graph->neighbors[i];
            *found = *found || side[u] == side[v];
            if (side[u] == 0) {
                side[u] = (int8_t)-side[v];
                queue[queued++] = u;
            }
        }
    }
    return true;
}

bool ct_quick_lower_bound(const ct_graph *graph, ct_stop stop, int32_t *bound, ct_error *error) {
    int64_t vertices = graph->vertices;
    if (graph->edges == 0 || graph->edges == vertices * (vertices - 1) / 2) {
        *bound = graph->edges == 0 ? 1 : graph->vertices;
        return true;
    }
    int8_t *side = calloc((size_t)vertices, sizeof *side);
    int32_t *queue = calloc((size_t)vertices, sizeof *queue);
    bool odd = false;
    bool ok = side != NULL && queue != NULL ? find_odd_cycle(graph, stop, side, queue, &odd, error)
                                            : CT_FAIL_MEMORY(error);
    *bound = odd ? 3 : 2;
    free(queue);
    free(side);
    return ok;
}

/* A greedy order opens a colour only for a vertex that has a neighbour in every earlier class. */
int32_t ct_plenty_of_colors(const ct_graph *graph) {
    int64_t colors = 1;
    while (colors <= graph->max_degree && colors * (colors + 1) / 2 <= graph->edges) {
        colors++;
    }
    return (int32_t)colors;
}
