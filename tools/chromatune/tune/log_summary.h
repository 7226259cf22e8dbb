/* One pass over a run log that `tune` has had written. */
#pragma once

#include "io/run_log.h"

typedef struct {
    int64_t runs;
    int64_t failures; /* runs that gave no result; a missed target is a result */
    char first_cause[200];
} ct_log_summary;

typedef void ct_record_visitor(void *context, const cJSON *record);

/* Passes over damaged lines, and takes a missing log for an empty one. `visit` may be NULL. */
ct_log_summary ct_log_summarize(const char *path, ct_record_visitor *visit, void *context);

/* Says how many runs failed and why, if any did. */
void ct_log_summary_warn(const ct_log_summary *summary, const char *path);

/* A text of a record, or "" if it has none. */
const char *ct_record_text(const cJSON *record, const char *key);

/* A number of a record, or NaN. */
double ct_record_number(const cJSON *record, const char *key);
