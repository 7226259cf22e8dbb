#include "cpu/bits.h"

#include <immintrin.h>

#define CT_VECTOR_BYTES 64

typedef uint64_t word_vector __attribute__((vector_size(CT_VECTOR_BYTES), may_alias));

CT_INLINE word_vector shuffle_bytes(__m128i table, word_vector indexes) {
    return (word_vector)_mm512_shuffle_epi8(_mm512_broadcast_i32x4(table), (__m512i)indexes);
}

CT_INLINE word_vector sum_bytes(word_vector bytes) {
    return (word_vector)_mm512_sad_epu8((__m512i)bytes, _mm512_setzero_si512());
}

CT_INLINE bool has_any_bit(word_vector words) {
    return _mm512_test_epi64_mask((__m512i)words, (__m512i)words) != 0;
}

CT_INLINE uint64_t sum_words(word_vector words) {
    __m256i half = _mm256_add_epi64(_mm512_castsi512_si256((__m512i)words),
                                    _mm512_extracti64x4_epi64((__m512i)words, 1));
    __m128i pair = _mm_add_epi64(_mm256_castsi256_si128(half), _mm256_extracti128_si256(half, 1));
    return (uint64_t)pair[0] + (uint64_t)pair[1];
}

#include "cpu/colony/counting_x86.h"

#include "cpu/colony/engine.h"

const ct_colony_engine ct_colony_engine_avx512 = {walk, update_row};
