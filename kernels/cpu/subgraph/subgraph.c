#include "cpu/subgraph/subgraph.h"

#include <string.h>

static void (*const recounts[CT_ISA_COUNT])(ct_subgraph *) = CT_PER_ISA(ct_subgraph_recount);

void ct_subgraph_take(ct_subgraph *subgraph, ct_arena *arena, ct_adjacency *adjacency, ct_isa isa) {
    double vertices = adjacency->graph.vertices;
    *subgraph = (ct_subgraph){.adjacency = adjacency, .isa = isa};
    subgraph->members = ct_arena_take(arena, vertices, sizeof *subgraph->members);
    subgraph->degrees = ct_arena_take(arena, vertices, sizeof *subgraph->degrees);
    subgraph->set = ct_arena_take(arena, adjacency->words, sizeof *subgraph->set);
    subgraph->leavers = ct_arena_take(arena, vertices, sizeof *subgraph->leavers);
}

/* An estimate from the mean degree: it decides only how the degrees are mended. */
static int64_t work_of_walking(const ct_subgraph *s, int32_t vertices) {
    const ct_kernel_graph *graph = &s->adjacency->graph;
    return (int64_t)((double)vertices * (double)graph->offsets[graph->vertices] / graph->vertices);
}

static int64_t work_of_recounting(const ct_subgraph *s) {
    return s->adjacency->has_matrix ? (int64_t)s->size * s->adjacency->words
                                    : work_of_walking(s, s->size);
}

static int64_t mend_degrees(ct_subgraph *s, const int32_t *leavers, int32_t count) {
    if (work_of_recounting(s) <= work_of_walking(s, count)) {
        recounts[s->isa](s);
        return count + s->size + work_of_recounting(s);
    }
    const ct_kernel_graph *graph = &s->adjacency->graph;
    for (int32_t i = 0; i < count; i++) {
        for (int64_t j = graph->offsets[leavers[i]]; j < graph->offsets[leavers[i] + 1]; j++) {
            s->degrees[graph->neighbors[j]]--;
        }
    }
    return count + s->size + work_of_walking(s, count);
}

int64_t ct_subgraph_become_whole(ct_subgraph *subgraph) {
    subgraph->size = subgraph->adjacency->graph.vertices;
    for (int32_t v = 0; v < subgraph->size; v++) {
        subgraph->members[v] = v;
        subgraph->degrees[v] = ct_adjacency_degree(subgraph->adjacency, v);
    }
    ct_set_first_bits(subgraph->set, subgraph->size);
    return subgraph->size;
}

int64_t ct_subgraph_become_neighborhood(ct_subgraph *subgraph, int32_t vertex) {
    const ct_kernel_graph *graph = &subgraph->adjacency->graph;
    for (int32_t i = 0; i < subgraph->size; i++) {
        ct_clear_bit(subgraph->set, subgraph->members[i]);
    }
    subgraph->size = (int32_t)ct_mark_neighbors(graph, vertex, subgraph->set);
    for (int32_t i = 0; i < subgraph->size; i++) {
        subgraph->members[i] = graph->neighbors[graph->offsets[vertex] + i];
    }
    recounts[subgraph->isa](subgraph);
    return 1 + work_of_recounting(subgraph);
}

int64_t ct_subgraph_copy(ct_subgraph *subgraph, const ct_subgraph *from) {
    size_t vertices = (size_t)from->adjacency->graph.vertices;
    subgraph->size = from->size;
    memcpy(subgraph->members, from->members, (size_t)from->size * sizeof *from->members);
    memcpy(subgraph->degrees, from->degrees, vertices * sizeof *from->degrees);
    memcpy(subgraph->set, from->set, (size_t)from->adjacency->words * sizeof *from->set);
    return 1 + (int64_t)vertices / 8;
}

/* Brings the members and their degrees into line with a set that has lost some. */
static int64_t follow_set(ct_subgraph *s) {
    int32_t size = s->size;
    int32_t kept = 0;
    for (int32_t i = 0; i < size; i++) {
        int32_t vertex = s->members[i];
        s->members[kept] = s->leavers[i - kept] = vertex;
        kept += ct_has_bit(s->set, vertex);
    }
    s->size = kept;
    return mend_degrees(s, s->leavers, size - kept);
}

int64_t ct_subgraph_remove(ct_subgraph *subgraph, const int32_t *vertices, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        ct_clear_bit(subgraph->set, vertices[i]);
    }
    return follow_set(subgraph);
}

static int64_t intersect(ct_subgraph *s, int32_t vertex, uint64_t complement) {
    const uint64_t *row = ct_adjacency_row(s->adjacency, vertex);
    int32_t words = s->adjacency->words;
    for (int32_t word = 0; word < words; word++) {
        s->set[word] &= row[word] ^ complement;
    }
    return words + ct_subgraph_remove(s, &vertex, 1);
}

int64_t ct_subgraph_keep_neighbors(ct_subgraph *subgraph, int32_t vertex) {
    return intersect(subgraph, vertex, 0);
}

int64_t ct_subgraph_remove_neighbors(ct_subgraph *subgraph, int32_t vertex) {
    return intersect(subgraph, vertex, UINT64_MAX);
}
