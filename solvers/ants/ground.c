#include "ants/ground.h"

enum { VALUES_PER_LINE = 16 };

typedef struct {
    ct_ground *ground;
    ct_table_taker *take;
    void *owner;
} tenancy;

static void take_tables(void *context, ct_arena *arena) {
    tenancy *t = context;
    ct_ground *g = t->ground;
    ct_adjacency_take(&g->adjacency, arena, ct_graph_for_kernel(g->graph));
    g->words = g->adjacency.words;
    /* An odd number of cache lines keeps one vertex's values from competing for one cache set. */
    g->stride = 64 * (size_t)g->words + VALUES_PER_LINE;
    g->all = ct_take_sets(g, arena, 1);
    t->take(t->owner, arena);
}

bool ct_ground_map(ct_ground *ground, ct_table_taker *take, void *owner, const ct_run *run) {
    ct_error *error = ground->pacer.error;
    ground->engine = ct_ant_engine_for(ground->isa);
    if (!ct_tables_map(&ground->arena, take_tables, &(tenancy){ground, take, owner}, run,
                       "the ants' tables", error)) {
        return false;
    }
    ct_set_first_bits(ground->all, ground->graph->vertices);
    return ct_adjacency_fill(&ground->adjacency, ground->pacer.stop) || CT_FAIL_STOPPED(error);
}

int32_t ct_list_set(const ct_ground *ground, const uint64_t *set, int32_t *list) {
    int32_t count = 0;
    for (int32_t word = 0; word < ground->words; word++) {
        count = ct_list_bits(set[word], word, list, count);
    }
    return count;
}

bool ct_rescale_columns(ct_ground *ground, float *table, int32_t count, float factor, float offset,
                        float ceiling) {
    for (int32_t i = 0; i < count; i++) {
        ground->engine->rescale(table + ct_column_at(ground, i), 64 * (size_t)ground->words, factor,
                                offset, ceiling);
        if (!ct_pace(&ground->pacer, 2 * (int64_t)ground->words)) {
            return false;
        }
    }
    return true;
}
