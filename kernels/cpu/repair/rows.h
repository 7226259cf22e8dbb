/* Rows of sums by colour. These loops are written for the compiler to vectorise. */
#pragma once

#include "cpu/compare.h"
#include "cpu/repair/repair.h"

/* Above every sum. It fills the cells that must not be chosen. */
enum { BARRED = INT32_MAX - 1 };

CT_INLINE void clear_row(int32_t *row, int32_t length) {
    memset(row, 0, (size_t)length * sizeof *row);
}

CT_INLINE void bar_padding(const ct_repair *r, int32_t *row) {
    for (int32_t color = r->colors; color < r->row; color++) {
        row[color] = BARRED;
    }
}

CT_INLINE int32_t least_of(const int32_t *row, int32_t length) {
    int32_t least = BARRED;
    for (int32_t i = 0; i < (length & -CT_VECTOR_COUNTS); i++) {
        least = row[i] < least ? row[i] : least;
    }
    return least;
}

CT_INLINE uint64_t word_at_most(const int32_t *row, int32_t length, int32_t first, int32_t most) {
    return counts_at_most(row + first, length - first < 64 ? length - first : 64, most);
}

/* One of the cells that hold `least`, at random. */
CT_INLINE int32_t draw_least(const int32_t *row, int32_t length, int32_t least, ct_random *random) {
    int32_t ties = 0;
    for (int32_t first = 0; first < length; first += 64) {
        ties += __builtin_popcountll(word_at_most(row, length, first, least));
    }
    int32_t wanted = ct_random_below(random, ties);
    for (int32_t first = 0;; first += 64) {
        uint64_t bits = word_at_most(row, length, first, least);
        if (wanted < __builtin_popcountll(bits)) {
            return first + ct_nth_bit(bits, wanted);
        }
        wanted -= __builtin_popcountll(bits);
    }
}
