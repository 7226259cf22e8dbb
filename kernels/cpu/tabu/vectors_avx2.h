/* The vector operations of the Tabucol kernel, in AVX2. vectors_avx512.h gives their contracts. */
#pragma once

#include "cpu/tabu/state.h"

#include <immintrin.h>
#include <string.h>

CT_INLINE __m256i load(const void *address) {
    return _mm256_load_si256(address);
}

/* Byte i is all ones if bit i of the 32 at `bits` is set. */
CT_INLINE __m256i spread_bits(const void *bits) {
    int32_t word = 0;
    memcpy(&word, bits, sizeof word);
    __m256i source =
        _mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
    __m256i select = _mm256_set1_epi64x((long long)0x8040201008040201U);
    __m256i spread = _mm256_shuffle_epi8(_mm256_set1_epi32(word), source);
    return _mm256_cmpeq_epi8(_mm256_and_si256(spread, select), select);
}

CT_INLINE void store_signs(uint64_t *word, size_t half, __m256i bytes) {
    int32_t signs = _mm256_movemask_epi8(bytes);
    memcpy((char *)word + half * sizeof signs, &signs, sizeof signs);
}

/* The sign of each byte says whether it was at most `most`. */
CT_INLINE __m256i at_most(__m256i counts, size_t most) {
    return _mm256_subs_epu8(_mm256_set1_epi8((char)(0x80 + most)), counts);
}

CT_INLINE void shift_block(const uint64_t *adjacent, uint8_t *from, uint8_t *to,
                           const uint8_t *limits, uint64_t *crossed, uint64_t *from_low,
                           uint64_t *to_low, size_t stride) {
    for (size_t half = 0; half < 2; half++) {
        size_t at = 32 * half;
        __m256i neighbors = spread_bits((const char *)adjacent + 4 * half);
        __m256i to_before = load(to + at);
        __m256i from_after = _mm256_add_epi8(load(from + at), neighbors);
        __m256i to_after = _mm256_sub_epi8(to_before, neighbors);
        _mm256_store_si256((__m256i *)(from + at), from_after);
        _mm256_store_si256((__m256i *)(to + at), to_after);
        __m256i smaller = _mm256_min_epu8(from_after, to_before);
        __m256i clear = _mm256_cmpeq_epi8(_mm256_max_epu8(smaller, load(limits + at)), smaller);
        store_signs(crossed, half, _mm256_andnot_si256(clear, neighbors));
        for (size_t level = 0; level < CT_LOW_LEVELS; level++) {
            store_signs(from_low + level * stride, half, at_most(from_after, level));
            store_signs(to_low + level * stride, half, at_most(to_after, level));
        }
    }
}

CT_INLINE uint64_t signs_of_words(__m256i words) {
    return (uint64_t)_mm256_movemask_pd(_mm256_castsi256_pd(words));
}

CT_INLINE uint64_t gather_bit(const uint64_t *words, int32_t count, int32_t bit) {
    __m256i shift = _mm256_set1_epi64x(63 - bit);
    uint64_t bits = 0;
    for (int32_t i = 0; i < count; i += 8) {
        bits |= (signs_of_words(_mm256_sllv_epi64(load(words + i), shift)) |
                 signs_of_words(_mm256_sllv_epi64(load(words + i + 4), shift)) << 4)
                << i;
    }
    return bits;
}

CT_INLINE uint64_t overlapping_words(const uint64_t *a, const uint64_t *b, int32_t count) {
    uint64_t bits = 0;
    for (int32_t i = 0; i < count; i += 4) {
        __m256i shared = _mm256_and_si256(load(a + i), load(b + i));
        bits |= (signs_of_words(_mm256_cmpeq_epi64(shared, _mm256_setzero_si256())) ^ 15) << i;
    }
    return bits;
}

CT_INLINE uint64_t counts_at_most(const int32_t *counts, int32_t count, int32_t most) {
    uint64_t bits = 0;
    for (int32_t i = 0; i < count; i += 8) {
        __m256i below = _mm256_cmpgt_epi32(_mm256_set1_epi32(most + 1),
                                           _mm256_loadu_si256((const __m256i *)(counts + i)));
        bits |= (uint64_t)_mm256_movemask_ps(_mm256_castsi256_ps(below)) << i;
    }
    return bits;
}
