/* The loops that several solvers share. */
#pragma once

#include "cpu/ants/lanes.h"

static void transfer(int32_t *from, int32_t *to, const uint64_t *set, int32_t words,
                     int32_t amount) {
    for (size_t word = 0; word < (size_t)words; word++) {
        uint64_t bits = set[word];
        FOR_EACH_VECTOR(first) {
            int_lanes moved = choose_ints(bits >> first, same_ints(amount), same_ints(0));
            INTS(from, 64 * word + first) -= moved;
            INTS(to, 64 * word + first) += moved;
        }
    }
}

static ct_extent extent(const float *column, const uint64_t *set, int32_t words) {
    extent_lanes found = empty_extent();
    for (size_t word = 0; word < (size_t)words; word++) {
        FOR_EACH_VECTOR(first) {
            widen(&found, set[word] >> first, REALS(column, 64 * word + first));
        }
    }
    return whole_extent(found);
}

static void rescale(float *values, size_t count, float factor, float offset, float ceiling) {
    for (size_t i = 0; i < count; i += LANES) {
        real_lanes scaled = lesser(REALS(values, i) * factor + offset, same_reals(ceiling));
        REALS(values, i) = (real_lanes)((int_lanes)scaled & (scaled >= CT_NEGLIGIBLE));
    }
}

CT_INLINE void keep_at_least(uint64_t *set, int32_t words, const float *column, float bound) {
    for (size_t word = 0; word < (size_t)words; word++) {
        uint64_t kept = 0;
        FOR_EACH_VECTOR(first) {
            kept |= mask_at_least(REALS(column, 64 * word + first), same_reals(bound)) << first;
        }
        set[word] &= kept;
    }
}

static int32_t draw_from_set(const uint64_t *set, int32_t words, ct_random *random) {
    int32_t size = 0;
    for (int32_t word = 0; word < words; word++) {
        size += __builtin_popcountll(set[word]);
    }
    if (size == 0) {
        return -1;
    }
    int32_t rank = ct_random_below(random, size);
    int32_t word = 0;
    for (; rank >= __builtin_popcountll(set[word]); word++) {
        rank -= __builtin_popcountll(set[word]);
    }
    return 64 * word + ct_nth_bit(set[word], rank);
}
