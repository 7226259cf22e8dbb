/* What the rules of every ant algorithm stand on: the graph, the kernels and a random stream. It
 * knows no run, so the rules can be tried by themselves. */
#pragma once

#include "core/pacer.h"
#include "core/tables.h"
#include "cpu/ants/engine.h"

typedef struct {
    const ct_graph *graph;
    ct_isa isa;
    ct_random random;
    ct_pacer pacer;

    const ct_ant_engine *engine;
    ct_adjacency adjacency;
    int32_t words;
    size_t stride; /* from one colour's column to the next */
    uint64_t *all; /* the set of all vertices */
    ct_arena arena;
} ct_ground;

/* Set the first four fields, and zero the rest. This maps the ground's tables and those of `owner`.
 * Free `arena` afterwards, whether or not it succeeds. `run` is as for ct_tables_map. */
bool ct_ground_map(ct_ground *ground, ct_table_taker *take, void *owner, const ct_run *run);

static inline void *ct_take_columns(const ct_ground *ground, ct_arena *arena, double count) {
    return ct_arena_take(arena, count * (double)ground->stride, sizeof(int32_t));
}

static inline uint64_t *ct_take_sets(const ct_ground *ground, ct_arena *arena, double count) {
    return ct_arena_take(arena, count * ground->words, sizeof(uint64_t));
}

/* Where a colour's column, or its set, starts in a table of them. */
static inline size_t ct_column_at(const ct_ground *ground, int32_t color) {
    return (size_t)color * ground->stride;
}

static inline size_t ct_set_at(const ct_ground *ground, int32_t color) {
    return (size_t)color * (size_t)ground->words;
}

/* Lists a set in ascending order, and returns its size. */
int32_t ct_list_set(const ct_ground *ground, const uint64_t *set, int32_t *list);

/* The engine's `rescale` on whole columns. It fails if the run is stopped. */
bool ct_rescale_columns(ct_ground *ground, float *table, int32_t count, float factor, float offset,
                        float ceiling);
