/* The search loop, compiled once for each instruction set. The file that includes this supplies
 * counts_at_most and, if it defines CT_HAS_VECTORS, the rest of vectors_avx512.h. */
#pragma once

#include "cpu/tabu/masks.h"
#include "cpu/tabu/tenure.h"

#ifdef CT_HAS_VECTORS
#include "cpu/tabu/byte_layout.h"
#endif

/* Sets `mask` to the colours whose count at `vertex` is at most `most`, which may be -1. */
CT_INLINE void colors_at_most(const ct_tabu *t, int32_t vertex, int32_t most, uint64_t *mask,
                              int32_t words, bool bytes) {
#ifdef CT_HAS_VECTORS
    if (bytes) {
        bytes_at_most(t, vertex, most, mask, words);
        return;
    }
#endif
    (void)bytes;
    const int32_t *row = t->lists.counts + (size_t)vertex * (size_t)t->colors;
    for (int32_t word = 0; word < words; word++) {
        int32_t first = 64 * word;
        int32_t count = word + 1 < words ? 64 : t->colors - first;
        mask[word] = counts_at_most(row + first, count, most) & ~(uint64_t)0 >> (64 - count);
    }
}

/* Gives a vertex a new own count, and everything that follows from it. */
CT_INLINE void classify(ct_tabu *t, int32_t vertex, int32_t own, int32_t words, bool bytes) {
    uint64_t *level = ct_tabu_mask(t, vertex, CT_MASK_LEVEL, words);
    uint64_t *gain = ct_tabu_mask(t, vertex, CT_MASK_GAIN, words);
    bool is_mover = own > 0 || t->setup.rule.moves_all;
    t->conflicting_vertices += (own > 0) - (t->own[vertex] > 0);
    t->own[vertex] = own;
    if (bytes) {
        t->bytes.limits[vertex] = (uint8_t)(own + is_mover);
    }
    if (is_mover) {
        colors_at_most(t, vertex, own, level, words, bytes);
        colors_at_most(t, vertex, own - 1, gain, words, bytes);
        assign_bit(level, t->color[vertex], false, words);
        if (t->movers.position[vertex] == 0) {
            ct_vertex_set_add_if(&t->movers, vertex, true);
        }
    } else {
        for (int32_t word = 0; word < words; word++) {
            level[word] = gain[word] = 0;
        }
        ct_vertex_set_remove(&t->movers, vertex);
    }
    refile(t, vertex, words);
}

/* A move changes a neighbour's masks in one of three ways. Both layouts take the three in this
 * order, and each by rising vertex, because the order of the sets decides later draws. */
typedef enum {
    LEFT,   /* it has the colour that the vertex left */
    JOINED, /* it has the colour that the vertex took */
    CROSSED /* it is a mover for which one of those colours was or became non-worsening */
} neighbor_role;

CT_INLINE void mend_neighbor(ct_tabu *t, int32_t neighbor, neighbor_role role, int32_t from,
                             int32_t to, int32_t words, bool bytes) {
    t->work += 64 + t->colors;
    if (role == CROSSED) {
        mend_color(t, neighbor, from, words, bytes);
        mend_color(t, neighbor, to, words, bytes);
        refile(t, neighbor, words);
    } else {
        classify(t, neighbor, t->own[neighbor] + (role == JOINED ? 1 : -1), words, bytes);
    }
}

CT_INLINE void shift_lists(ct_tabu *t, int32_t vertex, int32_t from, int32_t to, int32_t words) {
    const ct_tabu_graph *graph = &t->setup.graph;
    const int32_t *end = graph->neighbors + graph->offsets[vertex + 1];
    const int32_t *own = t->own;
    int32_t *counts = t->lists.counts;
    int32_t *touched = t->lists.touched;
    size_t colors = (size_t)t->colors;
    int32_t count = 0;
    for (const int32_t *next = graph->neighbors + graph->offsets[vertex]; next < end; next++) {
        int32_t neighbor = *next;
        int32_t *row = counts + (size_t)neighbor * colors;
        int32_t from_after = --row[from];
        int32_t to_before = row[to]++;
        touched[count] = neighbor;
        count += (from_after < to_before ? from_after : to_before) <= own[neighbor];
    }
    t->work += 8 * (graph->offsets[vertex + 1] - graph->offsets[vertex]);
    for (int32_t i = 0; i < count; i++) {
        if (t->color[touched[i]] == from) {
            mend_neighbor(t, touched[i], LEFT, from, to, words, false);
        }
    }
    for (int32_t i = 0; i < count; i++) {
        if (t->color[touched[i]] == to) {
            mend_neighbor(t, touched[i], JOINED, from, to, words, false);
        }
    }
    for (int32_t i = 0; i < count; i++) {
        int32_t color = t->color[touched[i]];
        if (color != from && color != to && t->movers.position[touched[i]] != 0) {
            mend_neighbor(t, touched[i], CROSSED, from, to, words, false);
        }
    }
}

#ifdef CT_HAS_VECTORS
/* Mends the vertices that are in both bit sets, and takes them out of `crossed`. */
CT_INLINE void mend_members(ct_tabu *t, const uint64_t *a, const uint64_t *b, neighbor_role role,
                            int32_t from, int32_t to, int32_t words) {
    int32_t blocks = t->bytes.blocks;
    for (int32_t first = 0; first < blocks; first += 64) {
        int32_t count = blocks - first < 64 ? blocks - first : 64;
        for (uint64_t busy = overlapping_words(a + first, b + first, count); busy != 0;
             busy &= busy - 1) {
            int32_t block = first + __builtin_ctzll(busy);
            uint64_t members = a[block] & b[block];
            t->bytes.crossed[block] &= ~members;
            do {
                mend_neighbor(t, 64 * block + __builtin_ctzll(members), role, from, to, words,
                              true);
                members &= members - 1;
            } while (members != 0);
        }
    }
}

CT_INLINE void shift_bytes(ct_tabu *t, int32_t vertex, int32_t from, int32_t to, int32_t words) {
    ct_byte_layout *b = &t->bytes;
    const uint64_t *adjacent = b->adjacency + (size_t)vertex * (size_t)b->row_words;
    uint64_t *from_class = b->classes + (size_t)from * (size_t)b->row_words;
    uint64_t *to_class = b->classes + (size_t)to * (size_t)b->row_words;
    shift_columns(t, vertex, from, to);
    t->work += 16 * (int64_t)b->blocks;
    mend_members(t, adjacent, from_class, LEFT, from, to, words);
    mend_members(t, adjacent, to_class, JOINED, from, to, words);
    mend_members(t, b->crossed, b->crossed, CROSSED, from, to, words);
    from_class[vertex >> 6] ^= ct_bit(vertex);
    to_class[vertex >> 6] ^= ct_bit(vertex);
    b->class_sizes[from]--;
    b->class_sizes[to]++;
}
#endif

/* The copy waits for a new best, and then takes only the vertices that moved. */
CT_INLINE void keep_best(ct_tabu *t, int32_t vertex) {
    t->moved[t->moved_count] = vertex;
    t->moved_count += !t->has_moved[vertex];
    t->has_moved[vertex] = true;
    if (CT_UNLIKELY(t->conflicts < t->best_conflicts)) {
        t->best_conflicts = t->conflicts;
        while (t->moved_count > 0) {
            int32_t moved = t->moved[--t->moved_count];
            t->best[moved] = t->color[moved];
            t->has_moved[moved] = false;
        }
    }
}

CT_INLINE void make_move(ct_tabu *t, ct_move move, int32_t words, bool bytes) {
    int32_t vertex = move.vertex;
    int32_t from = t->color[vertex];
    int32_t own = ct_tabu_count(t, vertex, move.color, bytes);
    uint64_t *tabu = ct_tabu_mask(t, vertex, CT_MASK_TABU, words);
    if (CT_UNLIKELY(ct_has_bit(tabu, move.color))) {
        cancel_entry(t, move);
    }
    t->conflicts += own - t->own[vertex];
#ifdef CT_HAS_VECTORS
    if (bytes) {
        shift_bytes(t, vertex, from, move.color, words);
    }
#endif
    if (!bytes) {
        shift_lists(t, vertex, from, move.color, words);
    }
    if (t->setup.rule.statistic) {
        t->uses[(size_t)vertex * (size_t)t->colors + (size_t)move.color] +=
            !ct_tabu_is_barred(t, move);
    }
    t->color[vertex] = move.color;
    assign_bit(tabu, from, true, words);
    classify(t, vertex, own, words, bytes);
    keep_best(t, vertex);
    forbid_and_advance(t, (ct_move){vertex, from}, words);
}

/* The commonest step by far: a random vertex that has a level move, and a random one of those. */
CT_INLINE ct_move choose_level_move(ct_tabu *t, int32_t words) {
    uint64_t bits = ct_random_next(&t->random);
    int32_t vertex = ct_vertex_set_pick(&t->level, (uint32_t)bits);
    const uint64_t *level = ct_tabu_mask(t, vertex, CT_MASK_LEVEL, words);
    const uint64_t *tabu = ct_tabu_mask(t, vertex, CT_MASK_TABU, words);
    uint32_t count = 0;
    for (int32_t word = 0; word < words; word++) {
        count += (uint32_t)__builtin_popcountll(level[word] & ~tabu[word]);
    }
    uint32_t wanted = ct_random_scale((uint32_t)(bits >> 32), count);
    /* Finds the word with no branch, since each is as likely as the next. */
    int32_t found = 0;
    uint32_t before = 0;
    count = 0;
    for (int32_t word = 0; word + 1 < words; word++) {
        count += (uint32_t)__builtin_popcountll(level[word] & ~tabu[word]);
        found += count <= wanted;
        before = count <= wanted ? count : before;
    }
    uint64_t allowed = level[found] & ~tabu[found];
    for (; wanted > before; wanted--) {
        allowed &= allowed - 1;
    }
    return (ct_move){vertex, 64 * found + __builtin_ctzll(allowed)};
}

CT_INLINE void search_as(ct_tabu *t, int64_t last_step, int64_t last_work, int32_t words,
                         bool bytes) {
    const ct_tabu_rule *rule = &t->setup.rule;
    bool is_plain = rule->ties == CT_TIES_RANDOM && !rule->statistic;
    bool may_overflow = bytes && t->setup.graph.max_degree > CT_LARGEST_BYTE_COUNT;
    while (t->step < last_step && t->work < last_work && t->conflicts > 0) {
        bool is_level = is_plain && t->improving.top == 0 && t->level.count > 0 &&
                        t->temptation <= t->conflicts - t->best_conflicts;
        ct_move move = is_level ? choose_level_move(t, words) : ct_tabu_choose(t);
        make_move(t, move, words, bytes);
        if (CT_UNLIKELY(may_overflow &&
                        t->bytes.class_sizes[move.color] >= CT_LARGEST_BYTE_COUNT)) {
            ct_tabu_leave_bytes(t);
            return;
        }
    }
}

CT_INLINE void search_layout(ct_tabu *t, int64_t last_step, int64_t last_work, bool bytes) {
    if (t->words == 1) {
        search_as(t, last_step, last_work, 1, bytes);
    } else if (t->words == 2) {
        search_as(t, last_step, last_work, 2, bytes);
    } else {
        search_as(t, last_step, last_work, t->words, bytes);
    }
}

static void search(ct_tabu *t, int64_t last_step, int64_t last_work) {
#ifdef CT_HAS_VECTORS
    if (t->uses_bytes) {
        search_layout(t, last_step, last_work, true);
    }
#endif
    if (!t->uses_bytes) {
        search_layout(t, last_step, last_work, false);
    }
}

static bool classify_all(ct_tabu *t) {
    for (int32_t v = 0; v < t->setup.graph.vertices; v++) {
        int32_t own = ct_tabu_count(t, v, t->color[v], t->uses_bytes);
        t->conflicts += own;
        classify(t, v, own, t->words, t->uses_bytes);
        if (ct_tabu_is_interrupted(t, 64 + t->colors)) {
            return false;
        }
    }
    t->conflicts /= 2;
    return true;
}
