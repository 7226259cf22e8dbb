/* Drawing the next vertex of a class by equations 1 and 2. Part of engine.h. */
#pragma once

#include "cpu/colony/degree_bound.h"

/* The candidates must be in `list`. */
CT_INLINE int32_t select_by_prefix_sums(ant_state *a, int32_t previous) {
    const ct_cpu_colony *colony = a->w.colony;
    const float *excess = colony->excess + ct_colony_row(colony, previous);
    const uint16_t *list = a->w.list;
    size_t count = (size_t)a->count;
    for (size_t i = 0; i < count; i += 4) {
        /* Past the end of the list lie stale vertices, which are harmless to count. */
        const uint64_t *rows[4];
        for (size_t j = 0; j < 4; j++) {
            rows[j] = neighbors_of(a, list[i + j]);
            __builtin_prefetch(excess + list[i + j]);
        }
        count_four(rows, a->w.blocked, a->row_words, a->w.degrees + i);
    }
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += colony->degree_powers[a->w.degrees[i]] * (double)(excess[list[i]] + 1.0F);
        a->w.sums[i] = sum;
    }
    a->w.work += a->count * (int64_t)(16 + a->row_words);
    if (CT_UNLIKELY(sum == 0)) {
        return list[ct_random_below(&a->random, a->count)];
    }
    double drawn = ct_random_unit(&a->random) * sum;
    size_t at = 0;
    for (size_t left = count; left > 1; left -= left / 2) {
        at += (left / 2) & -(size_t)(a->w.sums[at + left / 2 - 1] <= drawn);
    }
    return list[at];
}

/* The vertex at which a row's prefix sums of the excess pass `drawn`; -1 if rounding leaves none.
 */
static int32_t search_excess(const ct_cpu_colony *colony, int32_t previous, float drawn) {
    const float *sums = colony->span_sums + (size_t)previous * (size_t)colony->spans;
    int32_t span = 0;
    for (int32_t i = 0; i + 1 < colony->spans; i++) {
        span += sums[i] <= drawn;
    }
    const float *excess = colony->excess + ct_colony_row(colony, previous);
    drawn -= span > 0 ? sums[span - 1] : 0;
    for (int32_t vertex = span * CT_SPAN; vertex < (span + 1) * CT_SPAN; vertex++) {
        drawn -= excess[vertex];
        if (drawn < 0) {
            return vertex;
        }
    }
    return -1;
}

/* The fixed table of tau^beta is 1 for every non-neighbour plus its excess. A draw from the ones
 * can be confined to the candidates, which spares most of the paper's refusals and keeps its odds.
 * Returns -1 after `trials` refusals. */
CT_INLINE int32_t select_by_trials(ant_state *a, int32_t previous, int32_t trials) {
    const ct_cpu_colony *colony = a->w.colony;
    double bound = colony->degree_powers[bound_degrees(a)];
    double total = a->count + (double)colony->excess_sums[previous];
    for (; trials > 0 && bound > 0; trials--) {
        double drawn = ct_random_unit(&a->random) * total;
        int32_t vertex = drawn < a->count
                             ? ranked_candidate(a, (int32_t)drawn)
                             : search_excess(colony, previous, (float)(drawn - a->count));
        a->w.work += 64 + (int64_t)a->row_words;
        if (vertex < 0 || !ct_has_bit(a->w.candidates, vertex)) {
            continue;
        }
        int32_t degree = count_one(neighbors_of(a, vertex), a->w.blocked, a->row_words);
        if (ct_random_unit(&a->random) * bound < colony->degree_powers[degree]) {
            return vertex;
        }
    }
    return -1;
}

/* There must be a candidate. */
CT_INLINE int32_t select_next(ant_state *a, int32_t previous, int32_t trials) {
    if (a->count == 1) {
        return a->w.list[0];
    }
    if (!a->is_listed) {
        int32_t vertex = trials > 0 ? select_by_trials(a, previous, trials) : -1;
        if (vertex >= 0) {
            return vertex;
        }
        list_members(a->w.candidates, a->words, a->w.list, 8);
    }
    return select_by_prefix_sums(a, previous);
}
