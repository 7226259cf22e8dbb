#include "core/graph.h"

#include "core/sort.h"
#include "cpu/random.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* How many edges ahead the scatter asks for the memory that it will write. */
enum { LOOKAHEAD = 16 };

/* Until a row is merged, an entry is a key: twice the neighbour, plus 1 if the edge was listed
 * from the neighbour's side. Sorting then brings repeats and reverses together. */
static uint32_t *keys_of(const ct_graph *graph) {
    return (uint32_t *)graph->neighbors;
}

/* Leaves the start of row v in offsets[v + 1], which the scatter advances to the row's end. */
static bool lay_out_rows(ct_graph *graph, const ct_edge *edges, int64_t count, int64_t *loops,
                         int64_t *longest, ct_pacer *pacer) {
    int64_t *next = graph->offsets + 1;
    for (int64_t i = 0; i < count; i++) {
        if (edges[i].from == edges[i].to) {
            ++*loops;
        } else {
            next[edges[i].from]++;
            next[edges[i].to]++;
        }
        if (!ct_pace_step(pacer, i)) {
            return false;
        }
    }
    for (int64_t v = 0, start = 0; v < graph->vertices; v++) {
        int64_t length = next[v];
        *longest = length > *longest ? length : *longest;
        next[v] = start;
        start += length;
        if (!ct_pace_step(pacer, v)) {
            return false;
        }
    }
    return true;
}

static bool scatter(ct_graph *graph, const ct_edge *edges, int64_t count, ct_pacer *pacer) {
    int64_t *next = graph->offsets + 1;
    uint32_t *keys = keys_of(graph);
    for (int64_t i = 0; i < count; i++) {
        if (i + LOOKAHEAD + LOOKAHEAD < count) {
            ct_edge soon = edges[i + LOOKAHEAD];
            ct_edge later = edges[i + LOOKAHEAD + LOOKAHEAD];
            __builtin_prefetch(&next[later.from]);
            __builtin_prefetch(&next[later.to]);
            __builtin_prefetch(&keys[next[soon.from]]);
            __builtin_prefetch(&keys[next[soon.to]]);
        }
        ct_edge edge = edges[i];
        if (edge.from != edge.to) {
            keys[next[edge.from]++] = 2 * (uint32_t)edge.to;
            keys[next[edge.to]++] = 2 * (uint32_t)edge.from + 1;
        }
        if (!ct_pace_step(pacer, i)) {
            return false;
        }
    }
    return true;
}

/* Sorts each row, and moves its distinct neighbours down to the end of the row before. */
static bool merge_rows(ct_graph *graph, uint32_t *scratch, ct_edge_tally *tally, ct_pacer *pacer) {
    uint32_t *keys = keys_of(graph);
    int64_t kept = 0;
    int64_t repeats = 0;
    int64_t start = 0;
    for (int32_t v = 0; v < graph->vertices; v++) {
        int64_t end = graph->offsets[v + 1];
        if (!ct_sort_keys(keys + start, scratch, end - start, pacer) || !ct_pace_step(pacer, v)) {
            return false;
        }
        uint32_t previous = UINT32_MAX;
        for (int64_t i = start; i < end; i++) {
            uint32_t key = keys[i];
            keys[kept] = key / 2;
            kept += key / 2 != previous / 2;
            repeats += key == previous;
            previous = key;
            if (!ct_pace_step(pacer, i)) {
                return false;
            }
        }
        start = end;
        graph->offsets[v + 1] = kept;
        int32_t degree = ct_graph_degree(graph, v);
        graph->max_degree = degree > graph->max_degree ? degree : graph->max_degree;
    }
    graph->edges = kept / 2;
    tally->repeats = repeats / 2;
    tally->two_way = (start - kept - repeats) / 2;
    return true;
}

static bool build(ct_graph *graph, const ct_edge *edges, int64_t count, ct_edge_tally *tally,
                  ct_pacer *pacer) {
    int64_t longest = 0;
    graph->offsets = ct_paced_calloc(pacer, (int64_t)graph->vertices + 1, sizeof *graph->offsets);
    if (graph->offsets == NULL ||
        !lay_out_rows(graph, edges, count, &tally->loops, &longest, pacer)) {
        return false;
    }
    graph->neighbors = ct_paced_calloc(pacer, 2 * (count - tally->loops), sizeof(int32_t));
    if (graph->neighbors == NULL || !scatter(graph, edges, count, pacer)) {
        return false;
    }
    uint32_t *scratch = ct_paced_calloc(pacer, longest, sizeof *scratch);
    bool ok = scratch != NULL && merge_rows(graph, scratch, tally, pacer);
    free(scratch);
    if (ok && graph->edges < count - tally->loops) {
        int32_t *smaller =
            ct_realloc_large(graph->neighbors, 2 * (size_t)graph->edges * sizeof *smaller);
        graph->neighbors = smaller != NULL ? smaller : graph->neighbors;
    }
    return ok;
}

bool ct_graph_from_edges_tallied(ct_graph *graph, int32_t vertices, const ct_edge *edges,
                                 int64_t count, ct_edge_tally *tally, ct_stop stop,
                                 ct_error *error) {
    ct_pacer pacer = {.stop = stop, .error = error};
    *graph = (ct_graph){.vertices = vertices};
    *tally = (ct_edge_tally){0};
    if (!build(graph, edges, count, tally, &pacer)) {
        ct_graph_free(graph);
        return false;
    }
    return true;
}

bool ct_graph_from_edges(ct_graph *graph, int32_t vertices, const ct_edge *edges, int64_t count,
                         ct_stop stop, ct_error *error) {
    ct_edge_tally tally;
    return ct_graph_from_edges_tallied(graph, vertices, edges, count, &tally, stop, error);
}

void ct_graph_free(ct_graph *graph) {
    free(graph->offsets);
    free(graph->neighbors);
    free(graph->names);
    free(graph->name_offsets);
    *graph = (ct_graph){0};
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
