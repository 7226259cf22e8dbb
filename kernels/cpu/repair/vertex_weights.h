/* The vertex form of weighting. Part of search.h. */
#pragma once

#include "cpu/repair/partial.h"

static void halve_vertex_weights(ct_repair *r) {
    clear_row((int32_t *)r->partial.class_weights, r->row);
    for (int32_t v = 0; v < r->graph.vertices; v++) {
        ct_repair_vertex *vertex = &r->vertices[v];
        vertex->weight = (vertex->weight + 1) / 2;
        r->partial.class_weights[vertex->color] += (uint32_t)vertex->weight;
    }
    r->work += 2 * (int64_t)r->graph.vertices;
}

/* A random uncoloured vertex takes the class whose clashing vertices weigh least. They leave it,
 * and grow heavier. */
CT_INLINE void take_vertex_step(ct_repair *r) {
    int32_t place = ct_random_below(&r->random, (int32_t)r->flaws);
    weigh_neighbors(r, r->partial.uncolored[place], r->sums);
    int32_t color = draw_least(r->sums, r->row, least_of(r->sums, r->row), &r->random);
    int32_t count = force_color(r, place, color);
    bool is_too_heavy = false;
    for (int32_t i = 0; i < count; i++) {
        int32_t weight = r->vertices[r->partial.evicted[i]].weight += r->rule.increment;
        is_too_heavy = is_too_heavy || weight > r->rule.ceiling;
    }
    if (CT_UNLIKELY(is_too_heavy)) {
        halve_vertex_weights(r);
    }
    r->work += 100 + r->row / 4;
}
