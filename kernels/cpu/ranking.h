/* Vertices grouped by a positive gain in one array, so that those with the largest gain are its
 * head. Changing a gain takes one swap for each unit of change. */
#pragma once

#include "cpu/arena.h"

#include <stdint.h>

typedef struct {
    int32_t top;       /* the largest gain, or 0 */
    int32_t *members;  /* by falling gain */
    int32_t *position; /* by vertex */
    int32_t *gain;     /* by vertex; 0 for one that is absent */
    int32_t *at_least; /* by gain from 1: how many vertices have that gain or more */
} ct_ranking;

static inline void ct_ranking_take(ct_ranking *ranking, ct_arena *arena, double vertices,
                                   double largest_gain) {
    ranking->members = ct_arena_take(arena, vertices, sizeof *ranking->members);
    ranking->position = ct_arena_take(arena, vertices, sizeof *ranking->position);
    ranking->gain = ct_arena_take(arena, vertices, sizeof *ranking->gain);
    ranking->at_least = ct_arena_take(arena, largest_gain + 1, sizeof *ranking->at_least);
}

/* members[0..count-1] have the largest gain, which must not be 0. */
static inline int32_t ct_ranking_top_count(const ct_ranking *ranking) {
    return ranking->at_least[ranking->top];
}

static inline void ct_ranking_swap(ct_ranking *ranking, int32_t vertex, int32_t position) {
    int32_t other = ranking->members[position];
    ranking->members[ranking->position[vertex]] = other;
    ranking->position[other] = ranking->position[vertex];
    ranking->members[position] = vertex;
    ranking->position[vertex] = position;
}

static inline void ct_ranking_set(ct_ranking *ranking, int32_t vertex, int32_t gain) {
    int32_t now = ranking->gain[vertex];
    if (now == 0 && gain > 0) {
        ranking->position[vertex] = ranking->at_least[1];
        ranking->members[ranking->at_least[1]] = vertex;
    }
    for (; now < gain; now++) {
        ct_ranking_swap(ranking, vertex, ranking->at_least[now + 1]++);
    }
    for (; now > gain; now--) {
        ct_ranking_swap(ranking, vertex, --ranking->at_least[now]);
    }
    ranking->gain[vertex] = gain;
    ranking->top = gain > ranking->top ? gain : ranking->top;
    while (ranking->top > 0 && ranking->at_least[ranking->top] == 0) {
        ranking->top--;
    }
}
