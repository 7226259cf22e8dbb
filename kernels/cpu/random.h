/* Random streams: SplitMix64 (Steele, Lea and Flood, 2014). They live among the kernels because
 * the hot loops inline them. Every logged run depends on these exact sequences. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} ct_random;

/* A bijection in which every output bit depends on every input bit. */
static inline uint64_t ct_mix64(uint64_t x) {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
}

/* Stream number `stream` of a seed. Each logical worker takes its own. */
static inline ct_random ct_random_stream(uint64_t seed, uint64_t stream) {
    return (ct_random){ct_mix64(ct_mix64(seed + 0x9e3779b97f4a7c15U) + stream)};
}

static inline uint64_t ct_random_next(ct_random *random) {
    random->state += 0x9e3779b97f4a7c15U;
    return ct_mix64(random->state);
}

/* Maps 32 random bits onto 0..bound-1. The bias is below bound / 2^32. */
static inline uint32_t ct_random_scale(uint32_t bits, uint32_t bound) {
    return (uint32_t)(((uint64_t)bits * bound) >> 32);
}

/* Uniform in 0..bound-1; bound is positive. */
static inline int32_t ct_random_below(ct_random *random, int32_t bound) {
    return (int32_t)(((unsigned __int128)ct_random_next(random) * (uint32_t)bound) >> 64);
}

/* Whether the latest of `ties` equal candidates replaces the choice so far, which makes the last
 * choice uniform. With no stream the first one stays. */
static inline bool ct_random_wins_tie(ct_random *random, int32_t ties) {
    return ties == 1 || (random != NULL && ct_random_below(random, ties) == 0);
}

/* Uniform in [0, 1). */
static inline double ct_random_unit(ct_random *random) {
    return (double)(ct_random_next(random) >> 11) * 0x1p-53;
}

static inline void ct_random_shuffle(ct_random *random, int32_t *items, int32_t count) {
    for (int32_t last = count - 1; last > 0; last--) {
        int32_t other = ct_random_below(random, last + 1);
        int32_t item = items[last];
        items[last] = items[other];
        items[other] = item;
    }
}
