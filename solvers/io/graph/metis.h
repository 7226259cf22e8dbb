/* The part of METIS that its reader and detection share. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* The third number of a header: digits that announce vertex sizes, vertex weights, edge weights. */
static inline bool ct_is_metis_code(int64_t code) {
    return code <= 111 && code % 10 <= 1 && code / 10 % 10 <= 1;
}
