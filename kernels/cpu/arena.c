#include "cpu/arena.h"

#include <math.h>
#include <sys/mman.h>

/* AddressSanitizer sees no bounds inside a mapping unless it is told of them. */
#if defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
#define GUARD_BYTES 64
#else
#define ASAN_POISON_MEMORY_REGION(address, size) ((void)(address), (void)(size))
#define ASAN_UNPOISON_MEMORY_REGION(address, size) ((void)(address), (void)(size))
#define GUARD_BYTES 0
#endif

enum { LINE = 64 };

static const double LARGEST_MAPPING = 0x1p46;
/* Huge pages spare address translations, but clearing one would slow a small run. */
static const double HUGE_PAGES_FROM = 0x1p23;

void *ct_arena_take(ct_arena *arena, double count, size_t size) {
    char *start = arena->base != NULL ? arena->base + (size_t)arena->used : NULL;
    arena->used += ceil(count * (double)size / LINE) * LINE + GUARD_BYTES;
    if (start != NULL) {
        char *end = start + (size_t)count * size;
        ASAN_POISON_MEMORY_REGION(end, (size_t)(arena->base + (size_t)arena->used - end));
    }
    return start;
}

bool ct_arena_map(ct_arena *arena) {
    if (arena->used >= LARGEST_MAPPING) {
        return false;
    }
    size_t size = (size_t)arena->used;
    void *base = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (base == MAP_FAILED) {
        return false;
    }
    if (arena->used >= HUGE_PAGES_FROM) {
        madvise(base, size, MADV_HUGEPAGE);
    }
    *arena = (ct_arena){.base = base, .size = size};
    return true;
}

void ct_arena_free(ct_arena *arena) {
    if (arena->base != NULL) {
        ASAN_UNPOISON_MEMORY_REGION(arena->base, arena->size);
        munmap(arena->base, arena->size);
    }
    *arena = (ct_arena){0};
}
