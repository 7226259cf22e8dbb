/* Target files: CSV with `name` and `target` columns (docs/protocols.md). */
#pragma once

#include "core/error.h"
#include "kernel.h"

#include <stdint.h>

/* Sets `target` for the graph at `instance`, or to 0 if the file gives none. A row may name the
 * path, the file, or the file less its extensions; the most exact row wins. */
bool ct_targets_find(const char *path, const char *instance, ct_stop stop, int64_t *target,
                     ct_error *error);
