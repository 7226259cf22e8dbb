/* Comparing a row of counts with a limit, in the instruction set that the including file is
 * compiled for. */
#pragma once

#include "cpu/bits.h"

#ifdef __AVX2__
#include <immintrin.h>
#endif

/* Rows are padded to whole vectors of this many counts. */
enum { CT_VECTOR_COUNTS = 16 };

/* Bit i says whether counts[i] is at most `most`, for `count` counts up to 64. It may read on to a
 * whole vector, and those bits are undefined. `most` is below INT32_MAX. */
CT_INLINE uint64_t counts_at_most(const int32_t *counts, int32_t count, int32_t most) {
    uint64_t bits = 0;
#if defined(__AVX512F__)
    for (int32_t i = 0; i < count; i += 16) {
        bits |= (uint64_t)_mm512_cmple_epi32_mask(_mm512_loadu_si512(counts + i),
                                                  _mm512_set1_epi32(most))
                << i;
    }
#elif defined(__AVX2__)
    for (int32_t i = 0; i < count; i += 8) {
        __m256i below = _mm256_cmpgt_epi32(_mm256_set1_epi32(most + 1),
                                           _mm256_loadu_si256((const __m256i *)(counts + i)));
        bits |= (uint64_t)_mm256_movemask_ps(_mm256_castsi256_ps(below)) << i;
    }
#else
    for (int32_t i = count - 1; i >= 0; i--) {
        bits = 2 * bits + (counts[i] <= most);
    }
#endif
    return bits;
}
