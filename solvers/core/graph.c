#include "core/graph.h"

#include "cpu/random.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

void ct_graph_free(ct_graph *graph) {
    free(graph->offsets);
    free(graph->neighbors);
    free(graph->names);
    free(graph->name_offsets);
    *graph = (ct_graph){0};
}

bool ct_graph_has_edge(const ct_graph *graph, int32_t vertex, int32_t other) {
    const int32_t *neighbors = graph->neighbors + graph->offsets[vertex];
    int32_t degree = ct_graph_degree(graph, vertex);
    return degree > 0 && neighbors[ct_find_neighbor(neighbors, degree, other)] == other;
}

const char *ct_graph_vertex_name(const ct_graph *graph, int32_t vertex, ct_vertex_number *number) {
    if (graph->names != NULL) {
        return graph->names + graph->name_offsets[vertex];
    }
    snprintf(number->text, sizeof number->text, "%" PRId32, vertex + 1);
    return number->text;
}

/* A sum over the edges, so that no multiplication waits for the one before. */
uint64_t ct_graph_fingerprint(const ct_graph *graph) {
    uint64_t sum = 0;
    for (int32_t v = 0; v < graph->vertices; v++) {
        for (int64_t i = graph->offsets[v]; i < graph->offsets[v + 1] && graph->neighbors[i] < v;
             i++) {
            sum += ct_mix64((uint64_t)v << 32 | (uint32_t)graph->neighbors[i]);
        }
    }
    return ct_mix64(sum + ct_mix64((uint64_t)graph->vertices));
}
