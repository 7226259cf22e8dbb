#include "tools/chromatune/generate/planted.h"

#include <inttypes.h>
#include <stdlib.h>

bool ct_planted_start(const ct_recipe *recipe, ct_edge_buffer *out) {
    out->vertices = (int32_t)recipe->vertices;
    return recipe->colors <= recipe->vertices ||
           CT_FAIL(out->error, "%" PRId64 " colours need at least as many vertices, not %" PRId64,
                   recipe->colors, recipe->vertices);
}

int64_t ct_planted_pairs(const ct_recipe *recipe) {
    int64_t size = recipe->vertices / recipe->colors;
    int64_t larger = recipe->vertices % recipe->colors;
    return ct_pairs(recipe->vertices) - larger * ct_pairs(size + 1) -
           (recipe->colors - larger) * ct_pairs(size);
}

int32_t *ct_new_sequence(int32_t count) {
    int32_t *items = calloc((size_t)count, sizeof *items);
    for (int32_t i = 0; items != NULL && i < count; i++) {
        items[i] = i;
    }
    return items;
}

bool ct_planted_hide(ct_random *random, ct_edge_buffer *out) {
    int32_t *numbers = ct_new_sequence(out->vertices);
    if (numbers == NULL) {
        return CT_FAIL_MEMORY(out->error);
    }
    ct_random_shuffle(random, numbers, out->vertices);
    for (int64_t i = 0; i < out->count; i++) {
        out->edges[i] = (ct_edge){numbers[out->edges[i].from], numbers[out->edges[i].to]};
    }
    free(numbers);
    return true;
}
