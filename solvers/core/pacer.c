#include "core/pacer.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGE_BYTES = 4 << 20, CLEAR_BYTES = 1 << 18, BYTES_PER_WORK = 16 };

static void advise(char *start, size_t bytes, int advice) {
    size_t before = (uintptr_t)start % (size_t)sysconf(_SC_PAGESIZE);
    madvise(start - before, before + bytes, advice);
}

/* One system call is quicker than a fault for each page. Older kernels just refuse it. */
static void populate(char *start, size_t bytes) {
#ifdef MADV_POPULATE_WRITE
    advise(start, bytes, MADV_POPULATE_WRITE);
#else
    (void)start;
    (void)bytes;
#endif
}

void *ct_realloc_large(void *block, size_t bytes) {
    char *resized = realloc(block, bytes > 0 ? bytes : 1);
    if (resized != NULL && bytes >= LARGE_BYTES) {
        /* Advice for only a part would split the mapping, and the next realloc would copy it. */
        advise(resized, malloc_usable_size(resized), MADV_HUGEPAGE);
    }
    return resized;
}

void *ct_paced_calloc(ct_pacer *pacer, int64_t count, size_t size) {
    size_t bytes = (size_t)count * size;
    char *block = ct_realloc_large(NULL, bytes);
    if (block == NULL) {
        (void)CT_FAIL_MEMORY(pacer->error);
        return NULL;
    }
    for (size_t done = 0; done < bytes; done += CLEAR_BYTES) {
        size_t part = bytes - done < CLEAR_BYTES ? bytes - done : CLEAR_BYTES;
        if (bytes >= CLEAR_BYTES) {
            populate(block + done, part);
        }
        memset(block + done, 0, part);
        if (!ct_pace(pacer, (int64_t)part / BYTES_PER_WORK)) {
            free(block);
            return NULL;
        }
    }
    return block;
}
