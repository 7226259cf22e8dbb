/* The sets of vertices, with constant-time insertion, removal and random choice. None of these
 * branches, since a search cannot predict which vertices are members. */
#pragma once

#include "cpu/tabu/state.h"

CT_INLINE void ct_tabu_set_remove(ct_tabu *t, int kind, int32_t vertex, int32_t words) {
    ct_vertex_set *set = &t->sets[kind];
    uint32_t *position = &ct_tabu_vertex(t, vertex, words)->position[kind];
    uint32_t count = set->count;
    uint32_t hole = *position;
    int32_t last = set->members[count];
    uint32_t absent = -(uint32_t)(hole == 0);
    set->members[hole] = last;
    ct_tabu_vertex(t, last, words)->position[kind] = hole | (count & absent);
    *position = 0;
    set->count = count - 1 - absent;
}

/* The vertex must be absent. */
CT_INLINE void ct_tabu_set_add_if(ct_tabu *t, int kind, int32_t vertex, bool wanted,
                                  int32_t words) {
    ct_vertex_set *set = &t->sets[kind];
    uint32_t next = set->count + 1;
    set->members[next] = vertex;
    ct_tabu_vertex(t, vertex, words)->position[kind] = next & -(uint32_t)wanted;
    set->count = next - !wanted;
}

/* The set must not be empty. */
CT_INLINE int32_t ct_tabu_set_pick(const ct_tabu *t, int kind, uint32_t random_bits) {
    return t->sets[kind].members[1 + ct_random_scale(random_bits, t->sets[kind].count)];
}
