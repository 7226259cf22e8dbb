#include "core/sort.h"

#include <stdlib.h>

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, SHORT_LIST = 64, LANES = 4 };

/* Each key's place is the count of smaller keys. Quadratic, but it has no branch to mispredict and
 * compiles to vector code, which compares signed numbers best. */
static void sort_short(uint32_t *keys, int count) {
    int32_t shifted[SHORT_LIST];
    int padded = (count + LANES - 1) / LANES * LANES;
    for (int i = 0; i < SHORT_LIST; i++) {
        shifted[i] = INT32_MAX;
    }
    for (int i = 0; i < count; i++) {
        shifted[i] = (int32_t)(keys[i] + INT32_MIN);
        keys[i] = 0;
    }
    for (int first = 0; first < padded; first += LANES) {
        int32_t places[LANES] = {0};
        for (int j = 0; j < count; j++) {
#pragma GCC unroll 1
            for (int lane = 0; lane < LANES; lane++) {
                places[lane] += shifted[j] < shifted[first + lane];
            }
        }
        for (int i = first; i < first + LANES && i < count; i++) {
            keys[places[i - first]] = (uint32_t)shifted[i] - INT32_MIN;
        }
    }
    /* Equal keys took one place, and left zeros after it. */
    for (int i = 1; i < count; i++) {
        keys[i] = keys[i] > keys[i - 1] ? keys[i] : keys[i - 1];
    }
}

static inline size_t digit_of(uint32_t item, const uint64_t *values, int shift) {
    return ((values != NULL ? values[item] : item) >> shift) & (DIGITS - 1);
}

static inline bool distribute(const uint32_t *from, uint32_t *to, int64_t count,
                              const uint64_t *values, int shift, ct_pacer *pacer) {
    int64_t next[DIGITS] = {0};
    for (int64_t i = 0; i < count; i++) {
        next[digit_of(from[i], values, shift)]++;
        if (!ct_pace_step(pacer, i)) {
            return false;
        }
    }
    for (int64_t digit = 0, start = 0; digit < DIGITS; digit++) {
        int64_t size = next[digit];
        next[digit] = start;
        start += size;
    }
    for (int64_t i = 0; i < count; i++) {
        to[next[digit_of(from[i], values, shift)]++] = from[i];
        if (!ct_pace_step(pacer, i)) {
            return false;
        }
    }
    return true;
}

/* Orders the items by values[item], or by themselves if `values` is NULL. `bits` has every bit
 * that is set in any key. */
static inline bool radix_sort(uint32_t *items, uint32_t *scratch, int64_t count,
                              const uint64_t *values, uint64_t bits, ct_pacer *pacer) {
    uint32_t *from = items;
    for (int shift = 0; shift < 64 && bits >> shift != 0; shift += DIGIT_BITS) {
        uint32_t *to = from == items ? scratch : items;
        if (!distribute(from, to, count, values, shift, pacer)) {
            return false;
        }
        from = to;
    }
    for (int64_t i = 0; from != items && i < count; i++) {
        items[i] = from[i];
        if (!ct_pace_step(pacer, i)) {
            return false;
        }
    }
    return true;
}

bool ct_sort_keys(uint32_t *keys, uint32_t *scratch, int64_t count, ct_pacer *pacer) {
    uint32_t bits = count > 0 ? keys[0] : 0;
    uint32_t descents = 0;
    for (int64_t start = 1; start < count; start += CT_PACER_STRIDE) {
        int64_t end = count - start < CT_PACER_STRIDE ? count : start + CT_PACER_STRIDE;
        for (int64_t i = start; i < end; i++) {
            bits |= keys[i];
            descents |= keys[i] < keys[i - 1];
        }
        if (!ct_pace(pacer, end - start)) {
            return false;
        }
    }
    if (descents == 0) {
        return true;
    }
    if (count <= SHORT_LIST) {
        sort_short(keys, (int)count);
        return true;
    }
    return radix_sort(keys, scratch, count, NULL, bits, pacer);
}

bool ct_rank_values(const uint64_t *values, int32_t count, int32_t *ranks, ct_pacer *pacer) {
    uint32_t *order = ct_paced_calloc(pacer, count, sizeof *order);
    bool ok = order != NULL;
    uint64_t bits = 0;
    for (int32_t i = 0; ok && i < count; i++) {
        order[i] = (uint32_t)i;
        bits |= values[i];
        ok = ct_pace_step(pacer, i);
    }
    ok = ok && radix_sort(order, (uint32_t *)ranks, count, values, bits, pacer);
    for (int32_t i = 0, rank = 0; ok && i < count; i++) {
        rank += i > 0 && values[order[i]] != values[order[i - 1]];
        ranks[order[i]] = rank;
        ok = ct_pace_step(pacer, i);
    }
    free(order);
    return ok;
}
