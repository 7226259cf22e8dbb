/* Mycielski's graphs: no triangle, and chromatic number order + 1. Order 1 is one edge. Each step
 * adds a shadow of every vertex, joined to that vertex's neighbours, and a hub for the shadows. */
#include "tools/chromatune/generate/families.h"

bool ct_generate_mycielski(const ct_recipe *recipe, ct_edge_buffer *out) {
    int64_t edges = 1;
    out->vertices = 2;
    for (int64_t order = 1; order < recipe->order; order++) {
        edges = 3 * edges + out->vertices;
        out->vertices = 2 * out->vertices + 1;
    }
    bool ok = ct_edge_buffer_reserve(out, edges) && ct_edge_buffer_add(out, 0, 1);
    for (int32_t count = 2; ok && count < out->vertices; count = 2 * count + 1) {
        for (int64_t i = 0, end = out->count; ok && i < end; i++) {
            ct_edge edge = out->edges[i];
            ok = ct_edge_buffer_add(out, edge.from, count + edge.to) &&
                 ct_edge_buffer_add(out, edge.to, count + edge.from);
        }
        for (int32_t v = 0; ok && v < count; v++) {
            ok = ct_edge_buffer_add(out, count + v, 2 * count);
        }
    }
    return ok;
}
