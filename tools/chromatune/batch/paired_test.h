/* Wilcoxon's signed-rank test. It assumes no distribution, and a crash at 1e9 is just one loss. */
#pragma once

#include "core/error.h"

#include <stdint.h>

typedef struct {
    int64_t better, worse; /* the negative and the positive differences */
    double p;              /* two-sided */
} ct_paired_test;

/* Zeros are dropped, and equal sizes share a rank. Up to 200 differences p is exact, and beyond
 * that it comes from the normal approximation. Reorders `differences`. */
bool ct_signed_rank_test(double *differences, int64_t count, ct_paired_test *test, ct_error *error);
