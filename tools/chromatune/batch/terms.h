/* Telling a user how the terms of two runs differ. */
#pragma once

#include "tools/chromatune/batch/results.h"

typedef struct {
    char text[200];
} ct_terms_text;

/* The options that set `terms` apart from `other`, as "--name=value ...", with NA for none. */
ct_terms_text ct_terms_apart(const ct_results *results, int32_t terms, int32_t other);
