/* A simple undirected graph in compressed rows. Vertices are 0..vertices-1. */
#pragma once

#include "core/error.h"
#include "kernel.h"

#include <stdint.h>

typedef struct {
    int32_t vertices;
    int32_t max_degree;
    int64_t edges;
    int64_t *offsets;      /* v's neighbours are neighbors[offsets[v]..offsets[v + 1] - 1] */
    int32_t *neighbors;    /* ascending within a row, with no loop and no repeat */
    char *names;           /* NUL-terminated names, or NULL if vertex v is called v + 1 */
    int64_t *name_offsets; /* where each vertex's name starts in `names` */
} ct_graph;

typedef struct {
    int32_t from, to;
} ct_edge;

/* Builds an unnamed graph from edges in any order and direction, whose ends are in range. Loops
 * and repeats are dropped. Linear in vertices + count. On failure `graph` is left zeroed. */
bool ct_graph_from_edges(ct_graph *graph, int32_t vertices, const ct_edge *edges, int64_t count,
                         ct_stop stop, ct_error *error);

/* What building takes for each listed edge, beside the list and 8 bytes for each vertex. */
enum { CT_BUILD_BYTES_PER_EDGE = 12 };

/* How a list of edges differed from the graph built from it. */
typedef struct {
    int64_t loops;
    int64_t repeats; /* listed again in the same direction */
    int64_t two_way; /* edges of the graph that were listed in both directions */
} ct_edge_tally;

/* ct_graph_from_edges, and says what it dropped. */
bool ct_graph_from_edges_tallied(ct_graph *graph, int32_t vertices, const ct_edge *edges,
                                 int64_t count, ct_edge_tally *tally, ct_stop stop,
                                 ct_error *error);

/* Leaves the graph zeroed; a zeroed graph may be freed. */
void ct_graph_free(ct_graph *graph);

static inline int32_t ct_graph_degree(const ct_graph *graph, int32_t vertex) {
    return (int32_t)(graph->offsets[vertex + 1] - graph->offsets[vertex]);
}

/* O(log degree). */
bool ct_graph_has_edge(const ct_graph *graph, int32_t vertex, int32_t other);

typedef struct {
    char text[12];
} ct_vertex_number;

/* What the input calls `vertex`. The text lives in the graph or in `number`:
 * `puts(ct_graph_vertex_name(graph, v, &(ct_vertex_number){0}))`. */
const char *ct_graph_vertex_name(const ct_graph *graph, int32_t vertex, ct_vertex_number *number);

static inline ct_kernel_graph ct_graph_for_kernel(const ct_graph *graph) {
    return (ct_kernel_graph){graph->vertices, graph->max_degree, graph->offsets, graph->neighbors};
}

/* A hash of the numbered vertices and their edges: the same for every file that gives this graph.
 * Run records store it, so it must never change. */
uint64_t ct_graph_fingerprint(const ct_graph *graph);
