/* A growing list of edges that refuses to outgrow the stated limit or the memory. */
#pragma once

#include "core/graph.h"

/* Set `error`, and `memory_limit` if there is one, and zero the rest. */
typedef struct {
    ct_edge *edges;
    int64_t count, capacity;
    int32_t vertices;
    int64_t memory_limit;
    double other_bytes; /* what the owner holds beside the list */
    ct_error *error;
} ct_edge_buffer;

/* Fails unless a list of `count` edges and the graph built from it fit in memory together. */
bool ct_edge_buffer_fits(const ct_edge_buffer *buffer, int64_t count);

/* Checks that `count` edges in all would fit, and makes room for them. */
bool ct_edge_buffer_reserve(ct_edge_buffer *buffer, int64_t count);

bool ct_edge_buffer_grow(ct_edge_buffer *buffer);

static inline bool ct_edge_buffer_add(ct_edge_buffer *buffer, int32_t from, int32_t to) {
    if (buffer->count == buffer->capacity && !ct_edge_buffer_grow(buffer)) {
        return false;
    }
    buffer->edges[buffer->count++] = (ct_edge){from, to};
    return true;
}

void ct_edge_buffer_free(ct_edge_buffer *buffer);
