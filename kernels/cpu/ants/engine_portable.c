#define LANES 4

#include "cpu/ants/loops.h"

static const int_lanes LANE_BITS = {1, 2, 4, 8};

CT_INLINE int_lanes blend(int_lanes condition, int_lanes if_true, int_lanes if_false) {
    return (condition & if_true) | (~condition & if_false);
}

CT_INLINE int_lanes choose_ints(uint64_t mask, int_lanes if_set, int_lanes if_clear) {
    return blend((LANE_BITS & (int32_t)(mask & 15)) == LANE_BITS, if_set, if_clear);
}

CT_INLINE uint64_t mask_at_least(real_lanes values, real_lanes bounds) {
    int_lanes bits = (values >= bounds) & LANE_BITS;
    return (uint64_t)(bits[0] | bits[1] | bits[2] | bits[3]);
}

CT_INLINE real_lanes lesser(real_lanes a, real_lanes b) {
    return (real_lanes)blend(a < b, (int_lanes)a, (int_lanes)b);
}

CT_INLINE real_lanes greater(real_lanes a, real_lanes b) {
    return (real_lanes)blend(a > b, (int_lanes)a, (int_lanes)b);
}

CT_INLINE float highest_lane(real_lanes values) {
    real_lanes pair = greater(values, (real_lanes){values[2], values[3], values[0], values[1]});
    return pair[0] > pair[1] ? pair[0] : pair[1];
}

const ct_ant_engine ct_ant_engine_portable = CT_ANT_LOOPS;
