#include "cpu/bits.h"

#include <immintrin.h>

#define CT_VECTOR_BYTES 32

typedef uint64_t word_vector __attribute__((vector_size(CT_VECTOR_BYTES), may_alias));

CT_INLINE word_vector shuffle_bytes(__m128i table, word_vector indexes) {
    return (word_vector)_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), (__m256i)indexes);
}

CT_INLINE word_vector sum_bytes(word_vector bytes) {
    return (word_vector)_mm256_sad_epu8((__m256i)bytes, _mm256_setzero_si256());
}

CT_INLINE bool has_any_bit(word_vector words) {
    return !_mm256_testz_si256((__m256i)words, (__m256i)words);
}

CT_INLINE uint64_t sum_words(word_vector words) {
    __m128i pair = _mm_add_epi64(_mm256_castsi256_si128((__m256i)words),
                                 _mm256_extracti128_si256((__m256i)words, 1));
    return (uint64_t)pair[0] + (uint64_t)pair[1];
}

#include "cpu/colony/counting_x86.h"

#include "cpu/colony/engine.h"

const ct_colony_engine ct_colony_engine_avx2 = {walk, update_row};
