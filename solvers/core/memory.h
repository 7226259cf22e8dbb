/* Refusing work that cannot fit, before anything is allocated for it. */
#pragma once

#include "core/error.h"

#include <stdint.h>

#define CT_MIB ((int64_t)1 << 20)

/* Fails with CT_ERROR_RESOURCE, naming `what` and both sizes, if `bytes` exceeds `limit` (0 for
 * none) or the machine's memory. A double, so that a product of sizes cannot overflow. */
bool ct_memory_fits(double bytes, int64_t limit, const char *what, ct_error *error);
