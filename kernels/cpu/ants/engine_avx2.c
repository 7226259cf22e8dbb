#define LANES 8

#include "cpu/ants/loops.h"

#include <immintrin.h>

CT_INLINE int_lanes choose_ints(uint64_t mask, int_lanes if_set, int_lanes if_clear) {
    __m256i signs = _mm256_sllv_epi32(_mm256_set1_epi32((int32_t)(mask & 255)),
                                      _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24));
    return (int_lanes)_mm256_blendv_ps((__m256)if_clear, (__m256)if_set, (__m256)signs);
}

CT_INLINE uint64_t mask_at_least(real_lanes values, real_lanes bounds) {
    return (uint64_t)_mm256_movemask_ps((__m256)(values >= bounds));
}

CT_INLINE real_lanes lesser(real_lanes a, real_lanes b) {
    return _mm256_min_ps(a, b);
}

CT_INLINE real_lanes greater(real_lanes a, real_lanes b) {
    return _mm256_max_ps(a, b);
}

CT_INLINE float highest_lane(real_lanes values) {
    __m128 four = _mm_max_ps(_mm256_castps256_ps128(values), _mm256_extractf128_ps(values, 1));
    __m128 two = _mm_max_ps(four, _mm_movehl_ps(four, four));
    return two[0] > two[1] ? two[0] : two[1];
}

const ct_ant_engine ct_ant_engine_avx2 = CT_ANT_LOOPS;
