/* What the tests of the Tabucol kernel share. */
#pragma once

#include "cpu/tabu/state.h"
#include "random_graph.h"

static inline ct_tabu_setup setup_for(const ct_graph *graph, int32_t colors, ct_tabu_rule rule) {
    return (ct_tabu_setup){.graph = ct_graph_for_kernel(graph), .max_colors = colors, .rule = rule};
}

static inline ct_tabu_rule standard_rule(void) {
    return (ct_tabu_rule){.tenure = CT_TENURE_RANDOM,
                          .base = 9,
                          .alpha = 0.6,
                          .ties = CT_TIES_RANDOM,
                          .aspiration = true};
}

static inline ct_tabu_rule random_rule(ct_random *random) {
    static const int32_t bases[] = {0, 1, 9, 100};
    static const double alphas[] = {0, 0.38, 0.6, 2};
    if (ct_random_below(random, 4) == 0) {
        return standard_rule();
    }
    ct_tabu_rule rule = {.tenure = ct_random_below(random, 3)};
    rule.base = bases[ct_random_below(random, 4)];
    rule.alpha = alphas[ct_random_below(random, 4)];
    rule.ties = ct_random_below(random, 3);
    rule.moves_all = ct_random_below(random, 2);
    rule.aspiration = ct_random_below(random, 2);
    rule.statistic = ct_random_below(random, 2);
    return rule;
}

static inline int32_t *random_coloring(ct_random *random, int32_t vertices, int32_t colors) {
    int32_t *coloring = test_calloc((size_t)vertices, sizeof *coloring);
    for (int32_t v = 0; v < vertices; v++) {
        coloring[v] = ct_random_below(random, colors);
    }
    return coloring;
}
