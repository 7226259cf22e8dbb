/* First-fit in an order that is fixed beforehand. Everything here takes O(n + m) time. */
#pragma once

#include "greedy/greedy.h"

/* The order of SEQ, RANDOM, LARGEST_FIRST (Welsh and Powell, 1967) or SMALLEST_LAST (Matula and
 * Beck, 1983). */
bool ct_sequential_order(const ct_greedy *greedy, int32_t *order, ct_error *error);

bool ct_sequential(const ct_greedy *greedy, int32_t *coloring, int32_t *colors, ct_error *error);
