/* The hidden colouring of the flat and Leighton families. While a graph is made, vertex v has
 * colour v % colors, so the classes differ in size by at most one. */
#pragma once

#include "tools/chromatune/generate/families.h"

/* Checks the number of colours and sets out->vertices. */
bool ct_planted_start(const ct_recipe *recipe, ct_edge_buffer *out);

static inline int32_t ct_planted_class_size(const ct_recipe *recipe, int32_t color) {
    return (int32_t)(recipe->vertices / recipe->colors) +
           (color < recipe->vertices % recipe->colors);
}

static inline int32_t ct_planted_vertex(const ct_recipe *recipe, int32_t color, int32_t member) {
    return member * (int32_t)recipe->colors + color;
}

/* The pairs of vertices that have different colours. */
int64_t ct_planted_pairs(const ct_recipe *recipe);

/* Renumbers the vertices at random, so that their order does not give the colouring away. */
bool ct_planted_hide(ct_random *random, ct_edge_buffer *out);

/* 0, 1, ..., count - 1 in a new array, or NULL. */
int32_t *ct_new_sequence(int32_t count);

/* Swaps a random one of items[first..end - 1] into items[end - 1] and returns it. */
static inline int32_t ct_draw(ct_random *random, int32_t *items, int32_t first, int32_t end) {
    int32_t at = first + ct_random_below(random, end - first);
    int32_t item = items[at];
    items[at] = items[end - 1];
    items[end - 1] = item;
    return item;
}
