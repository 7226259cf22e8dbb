/* Which vertex an ant of `dt` adds to its class (section 3.4.2 of Vamošová's thesis).
 *
 * The odds are worked out as logarithms, which no exponent can overflow, and summed as integers,
 * the greatest being 2^24. The two series give each weight to about four digits. */
#pragma once

#include "cpu/ants/lanes.h"

enum { MANTISSA_BITS = 23, EXPONENT_BIAS = 127, WEIGHT_BITS = 24 };

/* For positive normal numbers. */
CT_INLINE real_lanes binary_logarithm(real_lanes x) {
    int_lanes exponent = ((int_lanes)x >> MANTISSA_BITS) - EXPONENT_BIAS;
    real_lanes mantissa = (real_lanes)((int_lanes)x - exponent * (1 << MANTISSA_BITS));
    real_lanes z = (mantissa - 1) / (mantissa + 1);
    real_lanes zz = z * z;
    real_lanes artanh = z * (1 + zz * (1.0F / 3 + zz * (1.0F / 5 + zz * (1.0F / 7))));
    return to_reals(exponent) + artanh * (float)(2 / M_LN2);
}

/* 2^x rounded down, for x from -1 to 30. */
CT_INLINE int_lanes whole_power_of_two(real_lanes x) {
    int_lanes whole = __builtin_convertvector(x + 1.5F, int_lanes) - 1;
    real_lanes r = (x - to_reals(whole)) * (float)M_LN2;
    real_lanes exponential = 1 + r * (1 + r * (1.0F / 2 + r * (1.0F / 6 + r * (1.0F / 24))));
    real_lanes power = (real_lanes)((int_lanes)exponential + whole * (1 << MANTISSA_BITS));
    return __builtin_convertvector(power, int_lanes);
}

/* Leaves each candidate's trail in `scores` and its visibility in `weights`. The last vector is
 * filled up with copies of the first candidate, which cannot change the maximum. */
CT_INLINE void gather_candidates(const ct_class_choice *c, const ct_subgraph *candidates) {
    for (int32_t i = 0; i < candidates->size; i++) {
        int32_t vertex = candidates->members[i];
        c->scores[i] = c->trail_sums[vertex] += c->newest_trail[vertex] + c->common_trail;
        c->weights[i] = candidates->size - candidates->degrees[vertex];
    }
    for (int32_t i = candidates->size; i % LANES != 0; i++) {
        c->scores[i] = c->scores[0];
        c->weights[i] = c->weights[0];
    }
}

static int32_t draw_member(const ct_class_choice *view, ct_random *random) {
    const ct_class_choice c = *view;
    const ct_subgraph candidates = *c.candidates;
    gather_candidates(&c, &candidates);
    real_lanes best = same_reals(-INFINITY);
    for (int32_t i = 0; i < candidates.size; i += LANES) {
        REALS(c.scores, i) = binary_logarithm(REALS(c.scores, i)) * c.alpha +
                             binary_logarithm(to_reals(INTS(c.weights, i))) * c.beta;
        best = greater(best, REALS(c.scores, i));
    }
    float highest = highest_lane(best);
    for (int32_t i = 0; i < candidates.size; i += LANES) {
        real_lanes exponent = REALS(c.scores, i) - highest + (float)WEIGHT_BITS;
        INTS(c.weights, i) = whole_power_of_two(greater(exponent, same_reals(-1)));
    }
    int64_t total = 0;
    for (int32_t i = 0; i < candidates.size; i++) {
        total += c.weights[i];
    }
    int64_t rest = (int64_t)((unsigned __int128)ct_random_next(random) * (uint64_t)total >> 64);
    int32_t drawn = 0;
    for (; rest >= c.weights[drawn]; drawn++) {
        rest -= c.weights[drawn];
    }
    return candidates.members[drawn];
}
