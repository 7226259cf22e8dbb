/* Finding the graph of a logged run. */
#pragma once

#include "tools/chromatune/path.h"

#include <stdbool.h>

/* Tries the record's `path`, which may be NULL, and then its `instance` from the folder of `log`
 * and from the current one. That finds a graph that moved with its log. */
bool ct_logged_graph_find(const char *log, const char *path, const char *instance, ct_path *found);
