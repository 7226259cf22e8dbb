/* Spaces out the questions to a ct_stop by counting work, for loops whose steps take nanoseconds.
 * Each function fails, with `error` filled, once a stop is requested. */
#pragma once

#include "core/error.h"
#include "kernel.h"

#include <stdint.h>

typedef struct {
    ct_stop stop;
    ct_error *error;
    int64_t work; /* since the last question; a unit is at most a cache miss */
    int64_t total;
} ct_pacer;

enum { CT_PACER_PERIOD = 1 << 15, CT_PACER_STRIDE = 1 << 10 };

static inline bool ct_pace(ct_pacer *pacer, int64_t work) {
    pacer->work += work;
    pacer->total += work;
    if (pacer->work < CT_PACER_PERIOD) {
        return true;
    }
    pacer->work = 0;
    return !ct_stop_requested(pacer->stop) || CT_FAIL_STOPPED(pacer->error);
}

/* For step `index` of a tight loop. It leaves the first CT_PACER_STRIDE - 1 steps uncounted. */
static inline bool ct_pace_step(ct_pacer *pacer, int64_t index) {
    return ((index + 1) & (CT_PACER_STRIDE - 1)) != 0 || ct_pace(pacer, CT_PACER_STRIDE);
}

/* Like calloc, but the pages are touched here, between questions: left to a loop that writes at
 * random, their faults would all come in its first period. NULL on failure. */
void *ct_paced_calloc(ct_pacer *pacer, int64_t count, size_t size);

/* Like realloc, with huge pages for a large block: they are several times quicker to fault in, to
 * reach at random, to fork and to free. */
void *ct_realloc_large(void *block, size_t bytes);
