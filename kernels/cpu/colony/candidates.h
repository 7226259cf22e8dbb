/* The sets W and N while an ant builds a class. Part of engine.h. */
#pragma once

#include "cpu/colony/state.h"

enum { WORD_LANES = CT_VECTOR_BYTES / sizeof(uint64_t) };

/* An ant in mid-tour. It copies what it needs, so that the compiler can keep that in registers. */
typedef struct {
    ct_colony_walker w;
    const uint64_t *adjacency;
    size_t words, row_words;
    ct_random random;
    int32_t uncolored_count;
    int32_t count; /* of the candidates */
    int32_t few;   /* up to this many are kept in `list` instead of `ranks` */
    bool is_listed;
} ant_state;

CT_INLINE const uint64_t *neighbors_of(const ant_state *a, int32_t vertex) {
    return a->adjacency + (size_t)vertex * a->row_words;
}

CT_INLINE void rank_candidates(ant_state *a) {
    int32_t count = 0;
    for (size_t word = 0; word < a->words; word++) {
        a->w.ranks[word] = count;
        count += __builtin_popcountll(a->w.candidates[word]);
    }
    a->count = count;
}

/* Lists a bit set and returns its size. It writes each word's first `eager` members whether or not
 * it has them, which spares most branches. */
CT_INLINE int32_t list_members(const uint64_t *set, size_t words, uint16_t *list, int eager) {
    size_t count = 0;
    for (size_t word = 0; word < words; word++) {
        uint64_t bits = set[word];
        uint16_t *next = list + count;
        count += (size_t)__builtin_popcountll(bits);
        do {
            for (int i = 0; i < eager; i++, bits &= bits - 1) {
                *next++ = (uint16_t)(64 * word + (size_t)lowest_bit(bits));
            }
        } while (bits != 0);
    }
    return (int32_t)count;
}

/* The candidate that has `rank` others below it. */
CT_INLINE int32_t ranked_candidate(const ant_state *a, int32_t rank) {
    size_t word = 0;
    for (size_t left = a->words; left > 1; left -= left / 2) {
        word += (left / 2) & -(size_t)(a->w.ranks[word + left / 2] <= rank);
    }
    return (int32_t)(64 * word) + nth_bit(a->w.candidates[word], rank - a->w.ranks[word]);
}

/* Returns the class's first vertex. */
CT_INLINE int32_t open_class(ant_state *a) {
    for (size_t i = 0; i < a->row_words; i += WORD_LANES) {
        *(word_vector *)(a->w.candidates + i) = *(word_vector *)(a->w.uncolored + i);
        *(word_vector *)(a->w.blocked + i) = (word_vector){0};
    }
    a->is_listed = false;
    rank_candidates(a);
    return ranked_candidate(a, ct_random_below(&a->random, a->count));
}

/* Adds a candidate to the class. A row of the adjacency includes the vertex itself, so it moves to
 * `blocked` too; no later candidate is next to it, so it never counts there. */
CT_INLINE void add_to_class(ant_state *a, int32_t vertex) {
    const uint64_t *neighbors = neighbors_of(a, vertex);
    a->w.uncolored[vertex >> 6] &= ~ct_bit(vertex);
    a->uncolored_count--;
    for (size_t i = 0; i < a->row_words; i += WORD_LANES) {
        word_vector leaving =
            *(word_vector *)(a->w.candidates + i) & *(const word_vector *)(neighbors + i);
        *(word_vector *)(a->w.candidates + i) ^= leaving;
        *(word_vector *)(a->w.blocked + i) |= leaving;
        *(word_vector *)(a->w.newly_blocked + i) = leaving;
    }
    if (a->is_listed) {
        int32_t kept = 0;
        for (int32_t i = 0; i < a->count; i++) {
            uint16_t candidate = a->w.list[i];
            a->w.list[kept] = candidate;
            kept += !ct_has_bit(neighbors, candidate);
        }
        a->count = kept;
        return;
    }
    rank_candidates(a);
    a->is_listed = a->count <= a->few;
    if (a->is_listed && a->count > 0) {
        list_members(a->w.candidates, a->words, a->w.list, 2);
    }
}
