/* Seeded graphs for property tests. */
#pragma once

#include "core/graph.h"
#include "cpu/random.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>

#include <cmocka.h>

/* Divides the repeats of the longest tests under the sanitizers, which are ten times slower. */
#ifdef __SANITIZE_ADDRESS__
enum { THINNING = 4 };
#else
enum { THINNING = 1 };
#endif

/* G(n, density), except that the first `hubs` vertices are joined to all others. */
static inline ct_graph random_graph(ct_random *random, int32_t vertices, double density,
                                    int32_t hubs) {
    ct_edge *edges = calloc((size_t)vertices * (size_t)vertices / 2 + 1, sizeof *edges);
    int64_t count = 0;
    for (int32_t u = 0; edges != NULL && u < vertices; u++) {
        for (int32_t v = u + 1; v < vertices; v++) {
            if (u < hubs || ct_random_unit(random) < density) {
                edges[count++] = (ct_edge){u, v};
            }
        }
    }
    ct_graph graph;
    ct_error error;
    assert_non_null(edges);
    assert_true(ct_graph_from_edges(&graph, vertices, edges, count, (ct_stop){0}, &error));
    free(edges);
    return graph;
}
