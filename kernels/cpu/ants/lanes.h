/* The vectors of an engine. The file that includes this defines LANES first, and afterwards the
 * five functions that are declared here. A mask has a bit for each lane, from the lowest. */
#pragma once

#include "cpu/ants/engine.h"

#include <math.h>

typedef int32_t int_lanes __attribute__((vector_size(4 * LANES), may_alias));
typedef float real_lanes __attribute__((vector_size(4 * LANES), may_alias));

/* Bits of the mask beyond the lanes are ignored. */
CT_INLINE int_lanes choose_ints(uint64_t mask, int_lanes if_set, int_lanes if_clear);
CT_INLINE uint64_t mask_at_least(real_lanes values, real_lanes bounds);
CT_INLINE real_lanes lesser(real_lanes a, real_lanes b);
CT_INLINE real_lanes greater(real_lanes a, real_lanes b);
CT_INLINE float highest_lane(real_lanes values);

/* The vector that starts at an index of a column, as an lvalue. */
#define INTS(column, index) (*(int_lanes *)((column) + (index)))
#define REALS(column, index) (*(real_lanes *)((column) + (index)))

/* Runs over the vectors of a word; `first` is the lowest bit of each. */
#define FOR_EACH_VECTOR(first)                                                                     \
    _Pragma("GCC unroll 4") for (size_t first = 0; (first) < 64; (first) += LANES)

CT_INLINE int_lanes same_ints(int32_t value) {
    return (int_lanes){0} + value;
}

CT_INLINE real_lanes same_reals(float value) {
    return value - (real_lanes){0};
}

CT_INLINE real_lanes to_reals(int_lanes values) {
    return __builtin_convertvector(values, real_lanes);
}

CT_INLINE real_lanes choose_reals(uint64_t mask, real_lanes if_set, real_lanes if_clear) {
    return (real_lanes)choose_ints(mask, (int_lanes)if_set, (int_lanes)if_clear);
}

typedef struct {
    real_lanes low, high;
} extent_lanes;

CT_INLINE extent_lanes empty_extent(void) {
    return (extent_lanes){same_reals(INFINITY), same_reals(-INFINITY)};
}

CT_INLINE void widen(extent_lanes *extent, uint64_t mask, real_lanes values) {
    extent->low = choose_reals(mask, lesser(extent->low, values), extent->low);
    extent->high = choose_reals(mask, greater(extent->high, values), extent->high);
}

CT_INLINE ct_extent whole_extent(extent_lanes extent) {
    return (ct_extent){-highest_lane(-extent.low), highest_lane(extent.high)};
}
