/* The greatest of many keys that mostly rise: a complete binary tree in which each node holds the
 * greatest key below it. Unlike a heap, it can draw among ties. A key of 0 stands for no entry. */
#pragma once

#include "cpu/arena.h"
#include "cpu/random.h"

typedef struct {
    int64_t leaves;  /* a power of two */
    uint64_t *nodes; /* the root is 1 */
} ct_tournament;

static inline void ct_tournament_take(ct_tournament *t, ct_arena *arena, int32_t entries) {
    for (t->leaves = 1; t->leaves < entries;) {
        t->leaves *= 2;
    }
    t->nodes = ct_arena_take(arena, 2 * (double)t->leaves, sizeof *t->nodes);
}

static inline uint64_t ct_tournament_key(const ct_tournament *t, int32_t entry) {
    return t->nodes[t->leaves + entry];
}

static inline void ct_tournament_raise(ct_tournament *t, int32_t entry, uint64_t key) {
    for (int64_t node = t->leaves + entry; node > 0 && t->nodes[node] < key; node /= 2) {
        t->nodes[node] = key;
    }
}

static inline void ct_tournament_remove(ct_tournament *t, int32_t entry) {
    uint64_t key = 0;
    for (int64_t node = t->leaves + entry; node > 0 && t->nodes[node] != key; node /= 2) {
        t->nodes[node] = key;
        key = t->nodes[node ^ 1] > key ? t->nodes[node ^ 1] : key;
    }
}

/* An entry with the greatest key, or -1. A tie goes by a coin at each fork, or to the lowest. */
static inline int32_t ct_tournament_winner(const ct_tournament *t, ct_random *random) {
    if (t->nodes[1] == 0) {
        return -1;
    }
    uint64_t coins = random != NULL ? ct_random_next(random) : 0;
    int64_t node = 1;
    for (; node < t->leaves; coins >>= 1) {
        uint64_t left = t->nodes[2 * node];
        uint64_t right = t->nodes[2 * node + 1];
        node = 2 * node + (left == right ? (int64_t)(coins & 1) : left < right);
    }
    return (int32_t)(node - t->leaves);
}
