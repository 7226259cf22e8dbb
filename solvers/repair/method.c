#include "repair/method.h"

#include "core/coloring.h"

static void take_tables(void *owner, ct_arena *arena) {
    ct_repairer *r = owner;
    ct_repair_take_tables(&r->kernel, arena);
    r->coloring = ct_arena_take(arena, r->graph->vertices, sizeof *r->coloring);
}

bool ct_repairer_create(ct_repairer *repairer, const ct_method_setup *setup, ct_repair_rule rule) {
    *repairer = (ct_repairer){.graph = setup->graph,
                              .worker = setup->worker,
                              .kernel = {ct_graph_for_kernel(setup->graph), setup->max_colors, rule,
                                         ct_run_hardware(setup->run).isa, .random = setup->random}};
    return ct_worker_map_tables(setup->worker, &repairer->arena, take_tables, repairer,
                                "the local search's tables");
}

bool ct_repairer_aim(void *state, int32_t colors, const int32_t *guide, ct_effort *effort) {
    ct_repairer *r = state;
    ct_error *error = ct_worker_error(r->worker);
    ct_coloring_copy(r->graph, r->coloring, guide);
    r->completed_flaws = INT64_MAX;
    r->kernel.work = 0;
    bool ok = ct_coloring_dissolve(r->graph, r->coloring, colors, error) &&
              (ct_repair_start(&r->kernel, r->coloring, colors, ct_worker_stop(r->worker)) ||
               CT_FAIL_STOPPED(error));
    effort->work -= r->kernel.work;
    return ok;
}

bool ct_repairer_search(void *state, ct_effort *effort) {
    ct_repairer *r = state;
    /* On a huge graph, completing the best colouring would otherwise take most of a slice. */
    int64_t slice = CT_WORK_PER_MILLISECOND + 10 * (int64_t)r->graph->vertices;
    r->kernel.work = 0;
    effort->steps -=
        ct_repair_run(&r->kernel, effort->steps, slice < effort->work ? slice : effort->work);
    effort->work -= r->kernel.work;
    effort->status = r->kernel.flaws == 0 ? CT_METHOD_SOLVED : CT_METHOD_GOES_ON;
    return true;
}

ct_find ct_repairer_best(void *state) {
    ct_repairer *r = state;
    if (r->kernel.fewest_flaws < r->completed_flaws) {
        r->completed_flaws = r->kernel.fewest_flaws;
        r->conflicts = ct_repair_complete(&r->kernel, r->coloring);
    }
    return (ct_find){r->coloring, .conflicts = r->conflicts};
}

void ct_repairer_free(void *state) {
    ct_arena_free(&((ct_repairer *)state)->arena);
}
