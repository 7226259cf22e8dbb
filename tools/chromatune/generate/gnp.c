/* G(n, p): each pair is an edge with probability p. It jumps from edge to edge, as Batagelj and
 * Brandes (2005) do, instead of tossing a coin for every pair. */
#include "tools/chromatune/generate/families.h"

bool ct_generate_gnp(const ct_recipe *recipe, ct_edge_buffer *out) {
    ct_random random = ct_random_stream(recipe->seed, 0);
    out->vertices = (int32_t)recipe->vertices;
    if (!ct_edge_buffer_reserve(out, llround(recipe->density * (double)ct_pairs(out->vertices)))) {
        return false;
    }
    int64_t lower = ct_random_gap(&random, recipe->density);
    for (int32_t v = 1; v < out->vertices; lower -= v++) {
        for (; lower < v; lower += 1 + ct_random_gap(&random, recipe->density)) {
            if (!ct_edge_buffer_add(out, (int32_t)lower, v)) {
                return false;
            }
        }
    }
    return true;
}
