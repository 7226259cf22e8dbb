/* How the calls of a tuner went. */
#pragma once

#include <stdint.h>

typedef struct {
    int64_t runs;
    int64_t failures; /* runs that gave no result; a missed target is a result */
    char first_cause[200];
} ct_log_summary;

/* Passes over damaged lines and interrupted runs, and takes a missing log for an empty one. */
ct_log_summary ct_log_summarize(const char *path);

/* Says how many runs failed and why, if any did. */
void ct_log_summary_warn(const ct_log_summary *summary, const char *path);
