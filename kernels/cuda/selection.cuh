/* Equations 1 and 2: how a block draws its ant's next vertex. All of the block's threads must make
 * each select_ call, and all get the same answer. */
#pragma once

#include "warp.cuh"

#include <curand_philox4x32_x.h>

/* One thread's view of its block's ant. */
struct Ant {
    const ct_cuda_colony &colony;
    ct_cuda_ant *state;
    double *word_weights;
    uint32_t *candidates; /* W */
    uint32_t *blocked;    /* N */
    int number, step, previous;
};

/* Draws from this number up are the trials'; those below are the levels of a search. */
constexpr int FIRST_TRIAL_DRAW = 8;

static __device__ __forceinline__ double to_unit(unsigned high, unsigned low) {
    return static_cast<double>((uint64_t{high} << 32 | low) >> 11) * 0x1p-53;
}

/* Two numbers in [0, 1). Philox's counter names the draw, so a stream has no state to keep, and it
 * does not matter which thread or launch makes the draw. */
static __device__ __forceinline__ double2 random_units(const Ant &ant, int draw) {
    uint64_t seed = ant.colony.seed;
    uint64_t cycle_and_draw = ant.colony.cycle << 16 | static_cast<unsigned>(draw);
    uint4 counter = {static_cast<unsigned>(cycle_and_draw),
                     static_cast<unsigned>(cycle_and_draw >> 32), static_cast<unsigned>(ant.step),
                     static_cast<unsigned>(ant.number)};
    uint2 key = {static_cast<unsigned>(seed), static_cast<unsigned>(seed >> 32)};
    uint4 bits = curand_Philox4x32_10(counter, key);
    return {to_unit(bits.x, bits.y), to_unit(bits.z, bits.w)};
}

static __device__ __forceinline__ size_t cell(const ct_cuda_colony &colony, int row, int column) {
    return static_cast<size_t>(row) * colony.columns + column;
}

static __device__ __forceinline__ bool is_candidate(const Ant &ant, int vertex) {
    return (ant.candidates[vertex / CT_CUDA_WARP] >> vertex % CT_CUDA_WARP & 1) != 0;
}

/* d_N(vertex)^alpha */
static __device__ __forceinline__ double degree_term(const Ant &ant, int vertex) {
    int degree = 0;
    for (int word = 0; word < ant.colony.words; word++) {
        degree += __popc(ant.blocked[word] & ant.colony.adjacency[cell(ant.colony, word, vertex)]);
    }
    return ant.colony.degree_power[degree];
}

/* The weight of this lane's vertex in a word. */
static __device__ __forceinline__ double lane_weight(const Ant &ant, int word, bool uniform) {
    int vertex = word * CT_CUDA_WARP + lane_index();
    if (!is_candidate(ant, vertex)) {
        return 0;
    }
    return uniform ? 1
                   : degree_term(ant, vertex) *
                         ant.colony.attraction[cell(ant.colony, ant.previous, vertex)];
}

/* A warp's 32-ary search: each level splits the words that remain among the lanes and draws one
 * part, and the last draws a vertex of the one word left. The parts interleave, so that the lanes
 * read from different banks at the widest level. */
static __device__ __forceinline__ int search(const Ant &ant, bool uniform) {
    int words = ant.colony.words;
    int word = 0;
    int level = 0;
    for (int stride = 1; stride < words; stride *= CT_CUDA_WARP) {
        double part = 0;
        for (int at = word + lane_index() * stride; at < words; at += stride * CT_CUDA_WARP) {
            part += ant.word_weights[at];
        }
        int lane = warp_draw(part, random_units(ant, level++).x);
        if (lane < 0) {
            return -1;
        }
        word += lane * stride;
    }
    int lane = warp_draw(lane_weight(ant, word, uniform), random_units(ant, level).x);
    return lane < 0 ? -1 : word * CT_CUDA_WARP + lane;
}

static __device__ __forceinline__ int search_for_block(const Ant &ant, bool uniform) {
    __syncthreads();
    if (thread_index() < CT_CUDA_WARP) {
        int vertex = search(ant, uniform);
        if (thread_index() == 0) {
            ant.state->drawn = vertex;
        }
    }
    __syncthreads();
    return ant.state->drawn;
}

static __device__ __forceinline__ int select_uniformly(const Ant &ant) {
    for (int word = thread_index(); word < ant.colony.words; word += thread_count()) {
        ant.word_weights[word] = __popc(ant.candidates[word]);
    }
    return search_for_block(ant, true);
}

/* -1 if every candidate's weight is 0. */
static __device__ __forceinline__ int select_by_prefix_sums(const Ant &ant) {
    int words = ant.colony.words;
    int warps = thread_count() / CT_CUDA_WARP;
    /* A search among the vertices of a single word reads no word's weight. */
    for (int word = thread_index() / CT_CUDA_WARP; word < words && words > 1; word += warps) {
        double sum = ant.candidates[word] != 0 ? warp_scan(lane_weight(ant, word, false)) : 0;
        if (lane_index() == CT_CUDA_WARP - 1) {
            ant.word_weights[word] = sum;
        }
    }
    return search_for_block(ant, false);
}

/* One thread's trial: the vertex that it accepts, or -1. */
static __device__ __forceinline__ int run_trial(const Ant &ant, int trial, double bound) {
    const double *sums = ant.colony.proposals + cell(ant.colony, ant.previous, 0);
    double2 units = random_units(ant, FIRST_TRIAL_DRAW + trial);
    int low = 0;
    int high = ant.colony.vertices - 1;
    double target = units.x * sums[high];
    while (low < high) {
        int middle = (low + high) / 2;
        if (sums[middle] > target) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return is_candidate(ant, low) && units.y * bound < degree_term(ant, low) ? low : -1;
}

/* -1 if all trials refuse. They run side by side, one to a thread, and the acceptance with the
 * lowest number wins, as it would if they ran in turn. */
static __device__ __forceinline__ int select_by_trials(const Ant &ant, int blocked_count) {
    const ct_cuda_colony &colony = ant.colony;
    double bound = colony.degree_power[min(blocked_count, colony.max_degree)];
    if (colony.trials == 0 || bound == 0) {
        return -1;
    }
    if (thread_index() == 0) {
        ant.state->first_accepted = ~0ULL;
    }
    __syncthreads();
    for (int first = 0; first < colony.trials; first += thread_count()) {
        int trial = first + thread_index();
        int vertex = trial < colony.trials ? run_trial(ant, trial, bound) : -1;
        if (vertex >= 0) {
            atomicMin(&ant.state->first_accepted, static_cast<uint64_t>(trial) << 32 | vertex);
        }
        if (__syncthreads_or(vertex >= 0) != 0) {
            return static_cast<int>(ant.state->first_accepted & INT32_MAX);
        }
    }
    return -1;
}
