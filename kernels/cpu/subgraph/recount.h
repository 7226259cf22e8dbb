/* Included once for each instruction set, for the sake of POPCNT. */
#pragma once

#include "cpu/subgraph/subgraph.h"

CT_INLINE void recount(ct_subgraph *subgraph) {
    /* Copies, which the stores below cannot be taken to change. */
    const ct_adjacency adjacency = *subgraph->adjacency;
    const ct_subgraph s = *subgraph;
    for (int32_t i = 0; i < s.size; i++) {
        s.degrees[s.members[i]] = ct_count_neighbors_in(&adjacency, s.members[i], s.set);
    }
}
