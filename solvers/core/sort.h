/* Sorting in linear time that a ct_stop can interrupt, which qsort offers neither of. */
#pragma once

#include "core/pacer.h"

/* `scratch` has room for `count` keys. Keys that are already in order cost one pass. */
bool ct_sort_keys(uint32_t *keys, uint32_t *scratch, int64_t count, ct_pacer *pacer);

/* Sets ranks[i] to the number of distinct values below values[i]. */
bool ct_rank_values(const uint64_t *values, int32_t count, int32_t *ranks, ct_pacer *pacer);
