#include "core/tables.h"

#include "core/memory.h"

bool ct_tables_map(ct_arena *arena, ct_table_taker *take, void *owner, const ct_run *run,
                   const char *what, ct_error *error) {
    take(owner, arena);
    if (run != NULL ? !ct_run_fits(run, arena->used, what, error)
                    : !ct_memory_fits(arena->used, 0, what, error)) {
        return false;
    }
    if (!ct_arena_map(arena)) {
        return CT_FAIL_MEMORY(error);
    }
    take(owner, arena);
    return true;
}
