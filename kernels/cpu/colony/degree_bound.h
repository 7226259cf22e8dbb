/* The bound on d_N that a trial accepts against. Part of engine.h.
 *
 * In a dense graph the size of N is close enough. In a sparse one it would refuse nearly every
 * trial; but there few vertices join N at a step, so it pays to keep d_N for all vertices, as one
 * bit set per binary digit, and take its true maximum over W. */
#pragma once

#include "cpu/colony/candidates.h"

enum { BATCH_ROWS = (1 << CT_BATCH_DIGITS) - 1 };

CT_INLINE word_vector *digit_vector(const ant_state *a, int32_t digit, size_t word) {
    return (word_vector *)(a->w.digits + (size_t)digit * a->row_words + word);
}

CT_INLINE void clear_digits(ant_state *a) {
    for (int32_t digit = 0; digit < a->w.colony->digit_count; digit++) {
        for (size_t word = 0; word < a->row_words; word += WORD_LANES) {
            *digit_vector(a, digit, word) = (word_vector){0};
        }
    }
}

/* Sums the rows in registers first, so that the long carries happen once for the batch. */
CT_INLINE void add_rows(ant_state *a, const uint16_t *vertices, int32_t count) {
    for (size_t word = 0; word < a->row_words; word += WORD_LANES) {
        word_vector batch[CT_BATCH_DIGITS] = {{0}};
        for (int32_t i = 0; i < count; i++) {
            word_vector carry = *(const word_vector *)(neighbors_of(a, vertices[i]) + word);
            for (int digit = 0; digit < CT_BATCH_DIGITS; digit++) {
                word_vector before = batch[digit];
                batch[digit] = before ^ carry;
                carry &= before;
            }
        }
        word_vector carry = {0};
        for (int digit = 0; digit < CT_BATCH_DIGITS; digit++) {
            word_vector before = *digit_vector(a, digit, word);
            *digit_vector(a, digit, word) = before ^ batch[digit] ^ carry;
            carry = (before & batch[digit]) | (carry & (before ^ batch[digit]));
        }
        for (int32_t digit = CT_BATCH_DIGITS; digit < a->w.colony->digit_count; digit++) {
            word_vector before = *digit_vector(a, digit, word);
            *digit_vector(a, digit, word) = before ^ carry;
            carry &= before;
        }
    }
}

/* Counts the vertices that the last step blocked. */
CT_INLINE void add_newly_blocked(ant_state *a) {
    int32_t count = list_members(a->w.newly_blocked, a->words, a->w.list, 4);
    a->w.work += count * (int64_t)a->row_words;
    for (int32_t first = 0; first < count; first += BATCH_ROWS) {
        add_rows(a, a->w.list + first, count - first < BATCH_ROWS ? count - first : BATCH_ROWS);
    }
}

/* From the top digit down, keeps only the candidates that have it, if any has. */
CT_INLINE int32_t largest_degree(const ant_state *a) {
    int32_t largest = 0;
    for (size_t word = 0; word < a->row_words; word += WORD_LANES) {
        word_vector leaders = *(word_vector *)(a->w.candidates + word);
        int32_t degree = 0;
        for (int32_t digit = a->w.colony->digit_count - 1; digit >= 0; digit--) {
            word_vector with_digit = leaders & *digit_vector(a, digit, word);
            uint64_t any = has_any_bit(with_digit);
            degree = 2 * degree + (int32_t)any;
            leaders = with_digit | (leaders & (any - 1));
        }
        largest = degree > largest ? degree : largest;
    }
    return largest;
}

/* In a sparse graph, call it once after every step of a class while the candidates are not listed.
 */
CT_INLINE int32_t bound_degrees(ant_state *a) {
    if (a->w.colony->digit_count > 0) {
        add_newly_blocked(a);
        return largest_degree(a);
    }
    int32_t blocked = a->uncolored_count - a->count;
    int32_t max_degree = a->w.colony->setup.graph.max_degree;
    return blocked < max_degree ? blocked : max_degree;
}
