#include "tabucol/tabucol.h"

#include "core/coloring.h"
#include "cpu/tabu/tabu.h"
#include "tabucol/start.h"

#include <stdlib.h>

typedef struct {
    const ct_graph *graph;
    const ct_config *config;
    ct_run *run;
    ct_error *error;
    ct_random random;
    int32_t *coloring;
    ct_tabu *kernel; /* made by the first search, which has the most colours */
} agent;

static ct_tabu_rule rule_of(const ct_config *config) {
    return (ct_tabu_rule){
        .tenure = ct_config_integer(config, CT_TABUCOL_TENURE),
        .base = ct_config_integer(config, CT_TABUCOL_L),
        .alpha = ct_config_real(config, CT_TABUCOL_ALPHA),
        .ties = ct_config_integer(config, CT_TABUCOL_TRAVERSE),
        .moves_all = ct_config_integer(config, CT_TABUCOL_MOVES) == CT_MOVES_ALL,
        .aspiration = ct_config_boolean(config, CT_TABUCOL_ASPIRATION),
        .statistic = ct_config_boolean(config, CT_TABUCOL_STATISTIC),
    };
}

static bool create_kernel(agent *a, int32_t colors) {

    ct_tabu_setup setup = {
        .graph = ct_graph_for_kernel(a->graph),
        .max_colors = colors,
        .rule = rule_of(a->config),
        .isa = ct_run_hardware(a->run).isa,
        .stop = ct_run_stop(a->run),
    };
    if (!ct_run_fits(a->run, ct_tabu_bytes(&setup), "Tabucol's tables", a->error)) {
        return false;
    }
    a->kernel = ct_tabu_create(&setup);
    return a->kernel != NULL || CT_FAIL_MEMORY(a->error);
}

static void spend_and_offer(agent *a, int64_t steps) {
    ct_run_spend(a->run, steps);
    ct_run_offer_attempt(a->run, ct_tabu_best(a->kernel), ct_tabu_best_conflicts(a->kernel));
}

/* Starts the kernel from a->coloring. Changing the colouring wholesale counts as `steps`. */
static bool start_search(agent *a, int32_t colors, int64_t steps) {
    if (a->kernel == NULL && !create_kernel(a, colors)) {
        return false;
    }
    ct_random stream = {ct_random_next(&a->random)};
    if (!ct_tabu_start(a->kernel, a->coloring, colors, stream)) {
        return CT_FAIL_STOPPED(a->error);
    }
    spend_and_offer(a, steps);
    return true;
}

/* Searches until a->coloring is legal, and otherwise fails as stopped. */
static bool remove_conflicts(agent *a, int32_t colors) {
    int64_t patience = ct_config_boolean(a->config, CT_TABUCOL_REPLACE)
                           ? ct_config_integer(a->config, CT_TABUCOL_REPLACE_STEPS)
                           : INT64_MAX;
    for (int64_t left = patience; ct_tabu_best_conflicts(a->kernel) > 0;) {
        int64_t allowed = ct_run_allowance(a->run, left > 0 ? left : 1);
        if (allowed == 0 || colors == 1) {
            return CT_FAIL_STOPPED(a->error);
        }
        if (left > 0) {
            int64_t moves = ct_tabu_run_slice(a->kernel, allowed);
            spend_and_offer(a, moves);
            left -= moves;
            continue;
        }
        ct_tabucol_random_coloring(a->graph, &a->random, a->coloring, colors);
        if (!start_search(a, colors, 1)) {
            return false;
        }
        left = patience;
    }
    ct_coloring_copy(a->graph, a->coloring, ct_tabu_best(a->kernel));
    return true;
}

/* Makes the run's start legal with `*colors` colours or, if that is 0, with those that it has. More
 * colours than any greedy order needs would only swell the tables. */
static bool continue_start(agent *a, int32_t *colors) {
    if (ct_run_is_over(a->run)) {
        return CT_FAIL_STOPPED(a->error);
    }
    ct_coloring_copy(a->graph, a->coloring, ct_run_start(a->run));
    if (*colors == 0 && !ct_coloring_normalize(a->graph, a->coloring, colors, a->error)) {
        return false;
    }
    int32_t plenty = ct_tabucol_plenty_of_colors(a->graph);
    *colors = *colors < plenty ? *colors : plenty;
    return ct_coloring_dissolve(a->graph, a->coloring, *colors, a->error) &&
           start_search(a, *colors, 1) && remove_conflicts(a, *colors);
}

static bool first_solution(agent *a, int32_t *colors) {
    return ct_run_start(a->run) != NULL
               ? continue_start(a, colors)
               : ct_tabucol_first_solution(a->graph, ct_config_integer(a->config, CT_TABUCOL_INIT),
                                           a->run, &a->random, a->coloring, colors, a->error);
}

static bool descend(agent *a) {
    int32_t colors = 0;
    bool ok = first_solution(a, &colors);
    for (; ok && colors > 1 && !ct_run_is_over(a->run); colors--) {
        ok = ct_tabucol_drop_color(a->graph, &a->random, a->coloring, colors, a->error) &&
             start_search(a, colors - 1, 1) && remove_conflicts(a, colors - 1);
    }
    return ok;
}

static bool search_at(agent *a, int32_t colors) {
    if (ct_run_start(a->run) != NULL || colors >= ct_tabucol_plenty_of_colors(a->graph)) {
        return first_solution(a, &colors);
    }
    return ct_tabucol_first_attempt(a->graph, ct_config_integer(a->config, CT_TABUCOL_INIT), a->run,
                                    &a->random, a->coloring, colors, a->error) &&
           start_search(a, colors, 0) && remove_conflicts(a, colors);
}

bool ct_tabucol_solve(const ct_graph *graph, const ct_config *config, ct_run *run,
                      ct_error *error) {
    agent a = {graph, config, run, error, ct_run_random(run, 0), ct_coloring_allocate(graph), NULL};
    if (a.coloring == NULL) {
        return CT_FAIL_MEMORY(error);
    }
    bool ok = ct_run_colors(run) > 0 ? search_at(&a, ct_run_colors(run)) : descend(&a);
    ct_tabu_free(a.kernel);
    free(a.coloring);
    return ok;
}
