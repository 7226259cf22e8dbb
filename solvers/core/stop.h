/* How long work learns that it should end, without knowing a clock or a signal. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Zero-initialised, it never stops. */
typedef struct {
    bool (*requested)(void *context);
    void *context;
} ct_stop;

/* Ask about once per millisecond of work, and after a system call fails with EINTR. An answer may
 * cost a microsecond. */
static inline bool ct_stop_requested(ct_stop stop) {
    return stop.requested != NULL && stop.requested(stop.context);
}
