#include "cpu/bits.h"

#define CT_VECTOR_BYTES 16

typedef uint64_t word_vector __attribute__((vector_size(CT_VECTOR_BYTES), may_alias));

CT_INLINE bool has_any_bit(word_vector words) {
    return (words[0] | words[1]) != 0;
}

/* The index of the lowest set bit, or 0 if there is none. */
CT_INLINE int32_t lowest_bit(uint64_t bits) {
    return bits != 0 ? __builtin_ctzll(bits) : 0;
}

/* The index of the set bit that has `rank` others below it. */
CT_INLINE int32_t nth_bit(uint64_t bits, int32_t rank) {
    return ct_nth_bit(bits, rank);
}

/* The bits that a row shares with `set`. `words` is a multiple of CT_VECTOR_WORDS. */
CT_INLINE int32_t count_one(const uint64_t *row, const uint64_t *set, size_t words) {
    int32_t count = 0;
    for (size_t i = 0; i < words; i++) {
        count += __builtin_popcountll(row[i] & set[i]);
    }
    return count;
}

/* The same for four rows. */
CT_INLINE void count_four(const uint64_t *const rows[4], const uint64_t *set, size_t words,
                          uint16_t counts[4]) {
    for (size_t i = 0; i < 4; i++) {
        counts[i] = (uint16_t)count_one(rows[i], set, words);
    }
}

#include "cpu/colony/engine.h"

const ct_colony_engine ct_colony_engine_portable = {walk, update_row};
