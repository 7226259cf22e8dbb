/* What every kernel is given, on a CPU or a GPU. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Compressed rows, ascending, with no loop or repeat. They must outlive the kernel. */
typedef struct {
    int32_t vertices;
    int32_t max_degree;
    const int64_t *offsets;
    const int32_t *neighbors;
} ct_kernel_graph;

/* How long work learns that it should end, without knowing a clock or a signal. Zero-initialised,
 * it never stops. */
typedef struct {
    bool (*requested)(void *context);
    void *context;
} ct_stop;

/* Ask about once per millisecond of work, from the thread that was given the stop, and after a
 * system call fails with EINTR. An answer may cost a microsecond. */
static inline bool ct_stop_requested(ct_stop stop) {
    return stop.requested != NULL && stop.requested(stop.context);
}
