/* Equations 3 and 4, a row at a time, so that threads share nothing and every sum has one order.
 * Part of engine.h. Lanes never mix, except in a fixed order, so the vector width does not show. */
#pragma once

#include "cpu/colony/state.h"

typedef float floats __attribute__((vector_size(CT_VECTOR_BYTES), may_alias));
typedef int32_t integers __attribute__((vector_size(CT_VECTOR_BYTES), may_alias));
typedef float four_floats __attribute__((vector_size(16), may_alias));

enum { LANES = CT_VECTOR_BYTES / sizeof(float), MANTISSA_BITS = 23 };

/* For x of 1 or more, by the series of artanh on a mantissa near 1. The C library's powf is not
 * vectorised, and its last bit varies with the CPU, which would spoil a replay. */
CT_INLINE floats binary_logarithm(floats x) {
    const int32_t bits_of_root_half = 0x3f3504f3;
    integers exponent = ((integers)x - bits_of_root_half) >> MANTISSA_BITS;
    floats mantissa = (floats)((integers)x - (exponent << MANTISSA_BITS));
    floats z = (mantissa - 1.0F) / (mantissa + 1.0F);
    floats square = z * z;
    floats series = ((square * 0.41219858F + 0.57707802F) * square + 0.96179669F) * square;
    return __builtin_convertvector(exponent, floats) + z * (series + 2.88539008F);
}

/* 2^y for y in 0..127, by Taylor's series on its distance from a whole number. */
CT_INLINE floats binary_exponential(floats y) {
    integers whole = __builtin_convertvector(y + 0.5F, integers);
    floats f = y - __builtin_convertvector(whole, floats);
    floats high = ((f * 1.5403530e-4F + 1.3333558e-3F) * f + 9.6181291e-3F) * f + 5.5504109e-2F;
    floats series = ((high * f + 0.24022651F) * f + 0.69314718F) * f + 1.0F;
    return (floats)((integers)series + (whole << MANTISSA_BITS));
}

CT_INLINE float sum_of_span(const float *span) {
    const four_floats *part = (const four_floats *)span;
    four_floats sum =
        ((part[0] + part[1]) + (part[2] + part[3])) + ((part[4] + part[5]) + (part[6] + part[7]));
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

static void update_row(const ct_cpu_colony *colony, int32_t vertex) {
    size_t vertices = (size_t)colony->setup.graph.vertices;
    size_t length = (size_t)colony->spans * CT_SPAN;
    float *trails = colony->trails + ct_colony_row(colony, vertex);
    float *excess = colony->excess + ct_colony_row(colony, vertex);
    float keep = colony->trail_keep;
    float beta = (float)colony->setup.beta;
    for (size_t i = 0; i < length; i += LANES) {
        /* Going through 1 drops what no longer shows, before it becomes a slow subnormal. */
        *(floats *)(trails + i) = (*(floats *)(trails + i) * keep + 1.0F) - 1.0F;
    }
    const ct_tour_links *links = colony->links + vertex;
    for (size_t ant = 0; ant < (size_t)colony->setup.ants; ant++) {
        float amount = colony->trail_amount[ant];
        trails[links[ant * vertices].previous] += amount;
        trails[links[ant * vertices].next] += amount;
    }
    trails[vertex] = 0;
    for (size_t i = 0; i < length; i += LANES) {
        floats ratio = *(floats *)(trails + i) + 1.0F;
        *(floats *)(excess + i) = binary_exponential(binary_logarithm(ratio) * beta) - 1.0F;
    }
    float *span_sums = colony->span_sums + (size_t)vertex * (size_t)colony->spans;
    float sum = 0;
    for (size_t span = 0; span < (size_t)colony->spans; span++) {
        span_sums[span] = sum += sum_of_span(excess + span * CT_SPAN);
    }
    colony->excess_sums[vertex] = sum;
}
