/* The vector operations of the Tabucol kernel, in AVX-512. vectors_avx2.h has the same. */
#pragma once

#include "cpu/tabu/state.h"

#include <immintrin.h>

/* For 64 vertices: those in `adjacent` lose one in `from` and gain one in `to`. Sets `crossed` to
 * those of them for which either count was, or now is, below their limit, and the two `low` words
 * to the vertices whose count is now at most 1. */
CT_INLINE void shift_block(const uint64_t *adjacent, uint8_t *from, uint8_t *to,
                           const uint8_t *limits, uint64_t *crossed, uint64_t *from_low,
                           uint64_t *to_low) {
    __mmask64 neighbors = *adjacent;
    __m512i one = _mm512_set1_epi8(1);
    __m512i from_before = _mm512_load_si512(from);
    __m512i to_before = _mm512_load_si512(to);
    __m512i from_after = _mm512_mask_sub_epi8(from_before, neighbors, from_before, one);
    __m512i to_after = _mm512_mask_add_epi8(to_before, neighbors, to_before, one);
    _mm512_store_si512(from, from_after);
    _mm512_store_si512(to, to_after);
    *crossed = _mm512_mask_cmplt_epu8_mask(neighbors, _mm512_min_epu8(from_after, to_before),
                                           _mm512_load_si512(limits));
    *from_low = _mm512_cmple_epu8_mask(from_after, one);
    *to_low = _mm512_cmple_epu8_mask(to_after, one);
}

/* The `to` half of shift_block. */
CT_INLINE void raise_block(const uint64_t *adjacent, uint8_t *to, uint64_t *to_low) {
    __m512i one = _mm512_set1_epi8(1);
    __m512i before = _mm512_load_si512(to);
    __m512i after = _mm512_mask_add_epi8(before, *adjacent, before, one);
    _mm512_store_si512(to, after);
    *to_low = _mm512_cmple_epu8_mask(after, one);
}

/* Bit i is bit `bit` of words[i], for 8 words. */
CT_INLINE uint64_t gather_bit(const uint64_t *words, int32_t bit) {
    return _mm512_test_epi64_mask(_mm512_load_si512(words),
                                  _mm512_set1_epi64((long long)ct_bit(bit)));
}

/* Bit i says whether a[i] and b[i] share a bit, for 8 words. */
CT_INLINE uint64_t overlapping_words(const uint64_t *a, const uint64_t *b) {
    return _mm512_test_epi64_mask(_mm512_load_si512(a), _mm512_load_si512(b));
}

/* Sets 8 words to the bits that are in neither a nor b. */
CT_INLINE void neither_of(const uint64_t *a, const uint64_t *b, uint64_t *neither) {
    _mm512_store_si512(neither, ~(_mm512_load_si512(a) | _mm512_load_si512(b)));
}
