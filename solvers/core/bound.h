/* Bounds on the chromatic number. */
#pragma once

#include "core/graph.h"

/* What can be proved in one pass: 1 with no edge, 2 if bipartite, n if complete, else 3. */
bool ct_quick_lower_bound(const ct_graph *graph, ct_stop stop, int32_t *bound, ct_error *error);

/* No greedy order needs more colours than this. */
int32_t ct_plenty_of_colors(const ct_graph *graph);
