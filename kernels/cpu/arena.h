/* All of a kernel's tables in one mapping, whose pages cost nothing until they are touched. So a
 * kernel knows its size beforehand, and a search never allocates or fails.
 *
 * Take the tables from a zeroed arena to measure them, map it, and take them again. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Sizes are doubles, so that no product of them can overflow. */
typedef struct {
    char *base; /* NULL while measuring */
    size_t size;
    double used;
} ct_arena;

/* A zeroed table that starts a cache line; NULL while measuring. */
void *ct_arena_take(ct_arena *arena, double count, size_t size);

/* Maps what has been measured. Returns false if memory ran out. */
bool ct_arena_map(ct_arena *arena);

void ct_arena_free(ct_arena *arena);
