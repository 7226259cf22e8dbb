/* A search's best colouring. The copy waits for a new best, and then takes only the vertices that
 * moved. */
#pragma once

#include "cpu/arena.h"
#include "cpu/bits.h"

#include <string.h>

typedef struct {
    int32_t *coloring;
    int32_t *moved; /* the vertices that may differ from `coloring` */
    int32_t moved_count;
    bool *has_moved;
} ct_keeper;

static inline void ct_keeper_take(ct_keeper *keeper, ct_arena *arena, double vertices) {
    keeper->coloring = ct_arena_take(arena, vertices, sizeof *keeper->coloring);
    keeper->moved = ct_arena_take(arena, vertices + 1, sizeof *keeper->moved);
    keeper->has_moved = ct_arena_take(arena, vertices, sizeof *keeper->has_moved);
}

/* `coloring` may be the keeper's own. */
static inline void ct_keeper_start(ct_keeper *keeper, const int32_t *coloring, int32_t vertices) {
    memmove(keeper->coloring, coloring, (size_t)vertices * sizeof *coloring);
    memset(keeper->has_moved, 0, (size_t)vertices * sizeof *keeper->has_moved);
    keeper->moved_count = 0;
}

CT_INLINE void ct_keeper_note(ct_keeper *keeper, int32_t vertex) {
    keeper->moved[keeper->moved_count] = vertex;
    keeper->moved_count += !keeper->has_moved[vertex];
    keeper->has_moved[vertex] = true;
}

/* `vertices` is an array of structures of `bytes` each, which start with the vertex's colour. */
CT_INLINE void ct_keeper_keep(ct_keeper *keeper, const void *vertices, size_t bytes) {
    while (keeper->moved_count > 0) {
        int32_t moved = keeper->moved[--keeper->moved_count];
        keeper->coloring[moved] =
            *(const int32_t *)((const char *)vertices + (size_t)moved * bytes);
        keeper->has_moved[moved] = false;
    }
}
