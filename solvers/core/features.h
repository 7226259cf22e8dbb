/* Numbers that describe a graph to a tuner's model (docs/formats.md). They are finite, depend on
 * nothing but the graph, and take time linear in its size. */
#pragma once

#include "core/graph.h"

enum { CT_FEATURE_COUNT = 14 };

/* Ends with NULL. */
extern const char *const ct_feature_names[CT_FEATURE_COUNT + 1];

/* Fills values[0..CT_FEATURE_COUNT - 1] for a graph of at least one vertex. Fails only if memory
 * runs out. */
bool ct_graph_features(const ct_graph *graph, double *values, ct_error *error);
