/* Going down a branch and coming back. `words` is that of the adjacency, perhaps as a constant. */
#pragma once

#include "cpu/branching/branching.h"

/* The branch at the end of a path whose vertex is still to be chosen. */
enum { CT_NO_VERTEX = -1 };

CT_INLINE uint64_t *ct_seeing(const ct_branching *s, int32_t color, int32_t words) {
    return s->sees + (size_t)color * (size_t)words;
}

CT_INLINE void ct_descend(ct_branching *s, int32_t color, int32_t words) {
    ct_branch *branch = &s->path[s->depth++];
    const uint64_t *row = ct_adjacency_row(s->adjacency, branch->vertex);
    uint64_t *sees = ct_seeing(s, color, words);
    s->coloring[branch->vertex] = branch->color = color;
    branch->first_sighting = s->sighting_count;
    ct_clear_bit(s->uncolored, branch->vertex);
    for (int32_t word = 0; word < words; word++) {
        uint64_t carry = row[word] & s->uncolored[word] & ~sees[word];
        if (carry == 0) {
            continue;
        }
        s->sightings[s->sighting_count++] = (ct_sighting){carry, word};
        sees[word] |= carry;
        for (int32_t plane = 0; plane < s->plane_count; plane++) {
            uint64_t *bits = &s->planes[plane * words + word];
            *bits ^= carry;
            carry &= ~*bits;
        }
    }
    int32_t colors = branch->colors_before + (color == branch->colors_before);
    branch[1] = (ct_branch){.vertex = CT_NO_VERTEX, .color = -1, .colors_before = colors};
}

CT_INLINE void ct_backtrack(ct_branching *s, int32_t words) {
    const ct_branch *branch = &s->path[--s->depth];
    uint64_t *sees = ct_seeing(s, branch->color, words);
    while (s->sighting_count > branch->first_sighting) {
        ct_sighting sighting = s->sightings[--s->sighting_count];
        uint64_t borrow = sighting.bits;
        sees[sighting.word] &= ~borrow;
        for (int32_t plane = 0; plane < s->plane_count; plane++) {
            uint64_t *bits = &s->planes[plane * words + sighting.word];
            *bits ^= borrow;
            borrow &= *bits;
        }
    }
    ct_set_bit(s->uncolored, branch->vertex);
}
