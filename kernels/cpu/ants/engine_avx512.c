#define LANES 16

#include "cpu/ants/loops.h"

#include <immintrin.h>

CT_INLINE int_lanes choose_ints(uint64_t mask, int_lanes if_set, int_lanes if_clear) {
    return (int_lanes)_mm512_mask_mov_epi32((__m512i)if_clear, (__mmask16)mask, (__m512i)if_set);
}

CT_INLINE uint64_t mask_at_least(real_lanes values, real_lanes bounds) {
    return _mm512_cmp_ps_mask(values, bounds, _CMP_GE_OQ);
}

CT_INLINE real_lanes lesser(real_lanes a, real_lanes b) {
    return _mm512_min_ps(a, b);
}

CT_INLINE real_lanes greater(real_lanes a, real_lanes b) {
    return _mm512_max_ps(a, b);
}

CT_INLINE float highest_lane(real_lanes values) {
    return _mm512_reduce_max_ps(values);
}

const ct_ant_engine ct_ant_engine_avx512 = CT_ANT_LOOPS;
