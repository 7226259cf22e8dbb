/* A set of vertices with constant-time insertion, removal and random choice. None of them
 * branches, since a search cannot predict which vertices are members. */
#pragma once

#include "cpu/random.h"

#include <stdbool.h>

typedef struct {
    int32_t count;
    int32_t *members;  /* in 1..count; cells 0 and count + 1 absorb the writes that do not apply */
    int32_t *position; /* by vertex; 0 for one that is absent */
} ct_vertex_set;

static inline void ct_vertex_set_remove(ct_vertex_set *set, int32_t vertex) {
    int32_t count = set->count;
    int32_t position = set->position[vertex];
    int32_t last = set->members[count];
    int32_t absent = -(position == 0);
    set->members[position] = last;
    set->position[last] = position | (count & absent);
    set->position[vertex] = 0;
    set->count = count - 1 - absent;
}

/* The vertex must be absent. */
static inline void ct_vertex_set_add_if(ct_vertex_set *set, int32_t vertex, bool wanted) {
    int32_t next = set->count + 1;
    set->members[next] = vertex;
    set->position[vertex] = next & -(int32_t)wanted;
    set->count = next - !wanted;
}

/* The set must not be empty. */
static inline int32_t ct_vertex_set_pick(const ct_vertex_set *set, uint32_t random_bits) {
    return set->members[1 + ct_random_scale(random_bits, (uint32_t)set->count)];
}
