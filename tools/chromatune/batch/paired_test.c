#include "tools/chromatune/batch/paired_test.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_EXACT = 200 };

/* Costs are sums of fractions, so equal differences may differ in their last bits. */
static const double TIE_TOLERANCE = 1e-9;

static int compare_sizes(const void *first, const void *second) {
    double a = fabs(*(const double *)first);
    double b = fabs(*(const double *)second);
    return (a > b) - (a < b);
}

/* Replaces each difference by its rank, with its sign. Ranks are doubled, so shared ones are whole.
 */
static void rank(double *differences, int64_t count) {
    qsort(differences, (size_t)count, sizeof *differences, compare_sizes);
    for (int64_t first = 0, end = 0; first < count; first = end) {
        double size = fabs(differences[first]);
        do {
            end++;
        } while (end < count && fabs(differences[end]) <= size * (1 + TIE_TOLERANCE));
        for (int64_t i = first; i < end; i++) {
            differences[i] = copysign((double)(first + 1 + end), differences[i]);
        }
    }
}

/* The chance that ranks drawn by fair coins sum to at most `limit`; negative if memory ran out. */
static double exact_tail(const double *ranks, int64_t count, int64_t limit) {
    double *chances = calloc((size_t)limit + 1, sizeof *chances);
    if (chances == NULL) {
        return -1;
    }
    chances[0] = 1;
    for (int64_t i = 0; i < count; i++) {
        int64_t step = (int64_t)fabs(ranks[i]);
        for (int64_t sum = limit; sum >= 0; sum--) {
            chances[sum] = (chances[sum] + (sum >= step ? chances[sum - step] : 0)) / 2;
        }
    }
    double tail = 0;
    for (int64_t sum = 0; sum <= limit; sum++) {
        tail += chances[sum];
    }
    free(chances);
    return tail;
}

bool ct_signed_rank_test(double *differences, int64_t count, ct_paired_test *test,
                         ct_error *error) {
    *test = (ct_paired_test){.p = 1};
    int64_t kept = 0;
    for (int64_t i = 0; i < count; i++) {
        if (differences[i] != 0) {
            test->better += differences[i] < 0;
            differences[kept++] = differences[i];
        }
    }
    test->worse = kept - test->better;
    if (kept == 0) {
        return true;
    }
    rank(differences, kept);
    double balance = 0;
    double squares = 0;
    for (int64_t i = 0; i < kept; i++) {
        balance += differences[i];
        squares += differences[i] * differences[i];
    }
    if (kept > MOST_EXACT) {
        test->p = erfc(fabs(balance) / sqrt(2 * squares));
        return true;
    }
    double tail = exact_tail(differences, kept, (kept * (kept + 1) - (int64_t)fabs(balance)) / 2);
    test->p = fmin(1, 2 * tail);
    return tail >= 0 || CT_FAIL_MEMORY(error);
}
