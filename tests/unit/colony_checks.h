/* What every back end of the ant colony must pass. Each check takes the function that creates one.
 */
#pragma once

#include "colony.h"
#include "random_graph.h"

#include <math.h>
#include <string.h>

/* Never returns NULL. */
typedef ct_colony *(*colony_factory)(const ct_colony_setup *setup);

/* A colony beside a plain model of it, which follows the paper's equations in doubles. */
typedef struct {
    ct_colony_setup setup;
    ct_colony *colony;
    ct_colony_fault fault;
    size_t n;
    bool *adjacent; /* [vertex][vertex], like `tau` */
    double *tau;
    int32_t *colors; /* by ant */
    int32_t *order, *coloring;
} colony_rig;

static inline ct_colony_setup paper_setup(const ct_graph *graph, int32_t ants) {
    return (ct_colony_setup){.graph = ct_graph_for_kernel(graph),
                             .ants = ants,
                             .alpha = 2,
                             .beta = 4,
                             .deposit = 1,
                             .rho = 0.5,
                             .selection = CT_SELECTION_HYBRID,
                             .trials = 4,
                             .seed = 1};
}

static inline colony_rig open_rig(colony_factory create, ct_colony_setup setup) {
    size_t n = (size_t)setup.graph.vertices;
    colony_rig rig = {.setup = setup,
                      .colony = create(&setup),
                      .n = n,
                      .adjacent = test_calloc(n * n, sizeof(bool)),
                      .tau = test_calloc(n * n, sizeof(double)),
                      .colors = test_calloc((size_t)setup.ants, sizeof(int32_t)),
                      .order = test_calloc(n, sizeof(int32_t)),
                      .coloring = test_calloc(n, sizeof(int32_t))};
    for (size_t v = 0; v < n; v++) {
        for (int64_t i = setup.graph.offsets[v]; i < setup.graph.offsets[v + 1]; i++) {
            rig.adjacent[v * n + (size_t)setup.graph.neighbors[i]] = true;
        }
        for (size_t u = 0; u < n; u++) {
            rig.tau[v * n + u] = u != v && !rig.adjacent[v * n + u];
        }
    }
    return rig;
}

static inline void close_rig(colony_rig *rig) {
    rig->colony->free(rig->colony);
    test_free(rig->adjacent);
    test_free(rig->tau);
    test_free(rig->colors);
    test_free(rig->order);
    test_free(rig->coloring);
}

static inline void construct_all(colony_rig *rig) {
    assert_int_equal(rig->colony->construct(rig->colony, rig->setup.ants, rig->colors, &rig->fault),
                     CT_COLONY_OK);
}

/* Also checks that the tour takes each vertex once, class by class, and that every class is
 * independent and could not have been extended. */
static inline void read_tour(colony_rig *rig, int32_t ant) {
    assert_int_equal(
        rig->colony->read_tour(rig->colony, ant, rig->order, rig->coloring, &rig->fault),
        CT_COLONY_OK);
    int32_t *visits = test_calloc(2 * rig->n, sizeof *visits);
    int32_t *seen_by = visits + rig->n;
    int32_t color = 0;
    for (size_t i = 0; i < rig->n; i++) {
        int32_t v = rig->order[i];
        assert_in_range(v, 0, rig->n - 1);
        assert_in_range(rig->coloring[v], color, color + (i > 0));
        color = rig->coloring[v];
        int32_t earlier_classes = 0;
        bool clashes = false;
        for (int64_t j = rig->setup.graph.offsets[v]; j < rig->setup.graph.offsets[v + 1]; j++) {
            int32_t other = rig->coloring[rig->setup.graph.neighbors[j]];
            clashes = clashes || other == color;
            if (other >= 0 && other < color && seen_by[other] != v + 1) {
                seen_by[other] = v + 1;
                earlier_classes++;
            }
        }
        assert_true(visits[v]++ == 0 && !clashes && earlier_classes == color);
    }
    assert_int_equal(rig->colors[ant], color + 1);
    test_free(visits);
}

/* Updates the colony and, by equations 3 and 4, the model; then compares the two. */
static inline void update_and_compare(colony_rig *rig) {
    size_t n = rig->n;
    double shared = 0;
    for (size_t i = 0; i < n * n; i++) {
        rig->tau[i] *= rig->setup.rho;
    }
    for (int32_t ant = 0; ant < rig->setup.ants; ant++) {
        read_tour(rig, ant);
        shared += 1.0 / rig->colors[ant];
        for (size_t i = 1; i < n; i++) {
            size_t u = (size_t)rig->order[i - 1];
            size_t v = (size_t)rig->order[i];
            double amount = rig->coloring[u] == rig->coloring[v] ? rig->setup.deposit : 0;
            rig->tau[u * n + v] += amount / rig->colors[ant];
            rig->tau[v * n + u] += amount / rig->colors[ant];
        }
    }
    assert_int_equal(rig->colony->update(rig->colony, &rig->fault), CT_COLONY_OK);
    double *row = test_calloc(n, sizeof *row);
    for (size_t v = 0; v < n; v++) {
        assert_int_equal(rig->colony->read_pheromone(rig->colony, (int32_t)v, row, &rig->fault),
                         CT_COLONY_OK);
        bool close = true;
        for (size_t u = 0; u < n; u++) {
            double *tau = &rig->tau[v * n + u];
            *tau += u != v && !rig->adjacent[v * n + u] ? shared : 0;
            close = close && fabs(row[u] - *tau) <= 2e-5 * *tau;
        }
        assert_true(close);
    }
    test_free(row);
}

static inline void check_cycles(colony_factory create, ct_colony_setup setup, int cycles) {
    colony_rig rig = open_rig(create, setup);
    for (int cycle = 0; cycle < cycles; cycle++) {
        construct_all(&rig);
        update_and_compare(&rig);
    }
    close_rig(&rig);
}

/* Legal tours and the pheromone of equations 3 and 4, on one random graph. */
static inline void check_pheromone(colony_factory create, int32_t vertices, double density,
                                   int32_t ants, int cycles) {
    ct_random random = ct_random_stream((uint64_t)vertices, 0);
    ct_graph graph = random_graph(&random, vertices, density, 0);
    ct_colony_setup setup = paper_setup(&graph, ants);
    setup.selection = vertices % 3;
    setup.deposit = 1 + 20 * ct_random_unit(&random);
    setup.rho = ct_random_unit(&random);
    check_cycles(create, setup, cycles);
    ct_graph_free(&graph);
}

/* Every corner of the legal settings, on graphs from empty to complete. */
static inline void check_extreme_settings(colony_factory create, int32_t vertices, int cycles) {
    static const double densities[] = {0, 0.05, 0.5, 1};
    ct_random random = ct_random_stream(2, 0);
    for (int corner = 0; corner < 48; corner++) {
        ct_graph graph = random_graph(&random, vertices, densities[ct_random_below(&random, 4)],
                                      ct_random_below(&random, 2));
        ct_colony_setup setup = paper_setup(&graph, 1 + ct_random_below(&random, 2));
        setup.alpha = corner & 1 ? CT_COLONY_MAX_ALPHA : 0;
        setup.beta = corner & 2 ? CT_COLONY_MAX_BETA : 0;
        setup.deposit = corner & 4 ? CT_COLONY_MAX_DEPOSIT : 0;
        setup.rho = corner & 8 ? 1 : 0;
        setup.selection = corner / 16;
        check_cycles(create, setup, cycles);
        ct_graph_free(&graph);
    }
}

/* Lay a step's candidates along 0..1, each as long as its probability, and take a uniform point of
 * the one that was chosen. If the ant draws by equations 1 and 2, that point is uniform, in
 * whatever order they were laid; each order is sensitive to another mistake. */
enum { BY_DEGREE, BY_PHEROMONE, BY_VERTEX, ORDERS, BINS = 16 };

typedef struct {
    double alpha, beta; /* what the ants are held to */
    ct_random random;
    double counts[ORDERS][BINS];
    double draws;
} draw_tally;

enum { IS_COLORED, IS_CANDIDATE, IS_BLOCKED };

/* `previous` is -1 for the first vertex of a class. */
static inline void tally_draw(draw_tally *tally, const colony_rig *rig, const char *roles,
                              const int32_t *degrees, int32_t previous, int32_t chosen) {
    const double *tau = rig->tau + (size_t)(previous >= 0 ? previous : chosen) * rig->n;
    for (int uniform = previous < 0; uniform <= 1; uniform++) {
        double before[ORDERS] = {0};
        double total = 0;
        double own = 0;
        int candidates = 0;
        for (int32_t v = 0; v < (int32_t)rig->n; v++) {
            if (roles[v] == IS_CANDIDATE) {
                double weight =
                    uniform ? 1 : pow(degrees[v], tally->alpha) * pow(tau[v], tally->beta);
                bool by_tau = previous >= 0 && tau[v] != tau[chosen];
                before[BY_DEGREE] +=
                    weight *
                    (degrees[v] != degrees[chosen] ? degrees[v] < degrees[chosen] : v < chosen);
                before[BY_PHEROMONE] += weight * (by_tau ? tau[v] < tau[chosen] : v < chosen);
                before[BY_VERTEX] += weight * (v < chosen);
                own = v == chosen ? weight : own;
                total += weight;
                candidates++;
            }
        }
        if (total > 0) {
            assert_true(own > 0);
            for (int order = 0; order < ORDERS && candidates > 1; order++) {
                double point = (before[order] + own * ct_random_unit(&tally->random)) / total;
                tally->counts[order][(int)fmin(point * BINS, BINS - 1)]++;
            }
            tally->draws += candidates > 1;
            return;
        }
    }
}

static inline void tally_tour(draw_tally *tally, const colony_rig *rig) {
    const ct_kernel_graph *graph = &rig->setup.graph;
    char *roles = test_malloc(rig->n);
    int32_t *degrees = test_calloc(rig->n, sizeof *degrees);
    memset(roles, IS_CANDIDATE, rig->n);
    for (size_t i = 0; i < rig->n; i++) {
        int32_t v = rig->order[i];
        bool opens = i == 0 || rig->coloring[rig->order[i - 1]] != rig->coloring[v];
        for (size_t u = 0; opens && u < rig->n; u++) {
            roles[u] = roles[u] == IS_COLORED ? IS_COLORED : IS_CANDIDATE;
            degrees[u] = 0;
        }
        tally_draw(tally, rig, roles, degrees, opens ? -1 : rig->order[i - 1], v);
        roles[v] = IS_COLORED;
        for (int64_t j = graph->offsets[v]; j < graph->offsets[v + 1]; j++) {
            int32_t u = graph->neighbors[j];
            for (int64_t k = graph->offsets[u];
                 roles[u] == IS_CANDIDATE && k < graph->offsets[u + 1]; k++) {
                degrees[graph->neighbors[k]]++;
            }
            roles[u] = roles[u] == IS_COLORED ? IS_COLORED : IS_BLOCKED;
        }
    }
    test_free(degrees);
    test_free(roles);
}

static inline double largest_chi_squared(const draw_tally *tally) {
    double largest = 0;
    double expected = tally->draws / BINS;
    for (int order = 0; order < ORDERS; order++) {
        double sum = 0;
        for (int bin = 0; bin < BINS; bin++) {
            sum += pow(tally->counts[order][bin] - expected, 2) / expected;
        }
        largest = fmax(largest, sum);
    }
    return largest;
}

/* Chi-squared tests of about `draws` draws, which should be 10,000 or more, on a pheromone that the
 * colony builds as it goes. The same draws must fail against half of alpha or half of beta, which
 * shows that the test could see a mistake. */
static inline void check_selection(colony_factory create, ct_colony_selection selection,
                                   int32_t vertices, double density, int draws) {
    const double one_in_100000 = 50.5; /* with 15 degrees of freedom */
    ct_random random = ct_random_stream(3, selection);
    ct_graph graph = random_graph(&random, vertices, density, 0);
    ct_colony_setup setup = paper_setup(&graph, 16);
    setup.selection = selection;
    setup.alpha = 2.5;
    setup.beta = 1.5;
    setup.deposit = 12;
    draw_tally tallies[] = {{.alpha = setup.alpha, .beta = setup.beta, .random = random},
                            {.alpha = setup.alpha / 2, .beta = setup.beta, .random = random},
                            {.alpha = setup.alpha, .beta = setup.beta / 2, .random = random}};
    colony_rig rig = open_rig(create, setup);
    while (tallies[0].draws < draws) {
        construct_all(&rig);
        for (int32_t ant = 0; ant < setup.ants; ant++) {
            read_tour(&rig, ant);
            for (int i = 0; i < 3; i++) {
                tally_tour(&tallies[i], &rig);
            }
        }
        update_and_compare(&rig);
    }
    close_rig(&rig);
    ct_graph_free(&graph);
    assert_true(largest_chi_squared(&tallies[0]) < one_in_100000);
    assert_true(largest_chi_squared(&tallies[1]) > one_in_100000);
    assert_true(largest_chi_squared(&tallies[2]) > one_in_100000);
}
