/* The public graph. */
#pragma once

#include "chromatune.h"
#include "core/graph.h"

struct chromatune_graph {
    ct_graph graph;
    ct_notes notes;
    bool is_from_edges;
};
