#include "io/graph/edge_buffer.h"

#include "core/pacer.h"
#include "io/input_limits.h"

#include <inttypes.h>
#include <stdlib.h>

enum { FIRST_CAPACITY = 256 };

bool ct_edge_buffer_fits(const ct_edge_buffer *buffer, int64_t count) {
    if (count > CT_MAX_EDGES) {
        return CT_FAIL(buffer->error, "the graph has more than the limit of %" PRId64 " edges",
                       CT_MAX_EDGES);
    }
    double bytes = buffer->other_bytes + (double)buffer->vertices * sizeof(int64_t) +
                   (double)count * (sizeof(ct_edge) + CT_BUILD_BYTES_PER_EDGE);
    /* Asking for the machine's memory is a system call, which a small graph need not pay for. */
    bool small = bytes < CT_MIB && (buffer->memory_limit == 0 || buffer->memory_limit >= CT_MIB);
    return small || ct_memory_fits(bytes, buffer->memory_limit, "the graph", buffer->error);
}

static bool resize(ct_edge_buffer *buffer, int64_t capacity) {
    ct_edge *edges = ct_realloc_large(buffer->edges, (size_t)capacity * sizeof *edges);
    if (edges == NULL) {
        return CT_FAIL_MEMORY(buffer->error);
    }
    buffer->edges = edges;
    buffer->capacity = capacity;
    return true;
}

bool ct_edge_buffer_reserve(ct_edge_buffer *buffer, int64_t count) {
    return ct_edge_buffer_fits(buffer, count) &&
           (count <= buffer->capacity || resize(buffer, count));
}

/* The check counts the graph too, which is larger than the list, so it covers the doubled list. */
bool ct_edge_buffer_grow(ct_edge_buffer *buffer) {
    int64_t capacity = buffer->count < FIRST_CAPACITY ? FIRST_CAPACITY + 1 : 2 * buffer->count;
    return ct_edge_buffer_fits(buffer, buffer->count + 1) &&
           resize(buffer, capacity < CT_MAX_EDGES ? capacity : CT_MAX_EDGES);
}

void ct_edge_buffer_free(ct_edge_buffer *buffer) {
    free(buffer->edges);
    buffer->edges = NULL;
    buffer->count = buffer->capacity = 0;
}
