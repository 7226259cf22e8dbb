/* Sums and draws over a warp. All 32 lanes must make each call. The additions have a fixed order,
 * so their rounding is the same in every run. */
#pragma once

#include "arguments.h"

constexpr unsigned ALL_LANES = 0xffffffffU;

static __device__ __forceinline__ int thread_index() {
    return static_cast<int>(threadIdx.x);
}

static __device__ __forceinline__ int thread_count() {
    return static_cast<int>(blockDim.x);
}

static __device__ __forceinline__ int lane_index() {
    return thread_index() % CT_CUDA_WARP;
}

/* The sum over this lane and those below it. */
static __device__ __forceinline__ double warp_scan(double value) {
    for (int distance = 1; distance < CT_CUDA_WARP; distance *= 2) {
        double below = __shfl_up_sync(ALL_LANES, value, distance);
        value += lane_index() >= distance ? below : 0;
    }
    return value;
}

static __device__ __forceinline__ double last_lane(double value) {
    return __shfl_sync(ALL_LANES, value, CT_CUDA_WARP - 1);
}

/* Draws a lane in proportion to its weight, given `unit` in [0, 1); -1 if all weights are 0.
 * Rounding can make a scan rise at a lane of no weight, so only the others may be drawn. */
static __device__ __forceinline__ int warp_draw(double weight, double unit) {
    unsigned possible = __ballot_sync(ALL_LANES, weight > 0);
    if (__popc(possible) > 1) {
        double sum = warp_scan(weight);
        unsigned past = possible & __ballot_sync(ALL_LANES, sum > unit * last_lane(sum));
        possible = past != 0 ? past : possible;
    }
    return __ffs(static_cast<int>(possible)) - 1;
}
