/* The ant colony of Murooka, Ito and Nakano as their section II gives it: one thread, and equations
 * 1 to 4 evaluated as written, with the paper's settings. aco_speed.py times ours against it.
 *
 * Usage: aco-plain GRAPH CYCLES SEED. Prints the fewest colours found. */
#include "core/number.h"
#include "cpu/random.h"
#include "io/graph_file.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double ALPHA = 2, BETA = 4, RHO = 0.5, DEPOSIT = 1, ANTS_PER_VERTEX = 0.2;

typedef enum { COLORED, CANDIDATE, BLOCKED } role; /* the last two are the paper's W and N */

typedef struct {
    ct_graph graph;
    size_t n;
    ct_random random;
    double *tau, *deposits; /* [vertex][vertex] */
    double *fitness;
    role *roles;
    int32_t *tour;
    bool *opens_class; /* by position in the tour */
} colony;

static int32_t blocked_neighbors(const colony *c, size_t vertex) {
    int32_t count = 0;
    for (int64_t i = c->graph.offsets[vertex]; i < c->graph.offsets[vertex + 1]; i++) {
        count += c->roles[c->graph.neighbors[i]] == BLOCKED;
    }
    return count;
}

/* Equations 1 and 2, or a uniform draw if `previous` is -1. Returns -1 if all weights are 0. */
static int32_t spin_wheel(colony *c, int32_t previous) {
    double total = 0;
    for (size_t v = 0; v < c->n; v++) {
        c->fitness[v] = c->roles[v] == CANDIDATE;
        if (c->roles[v] == CANDIDATE && previous >= 0) {
            c->fitness[v] = pow(blocked_neighbors(c, v), ALPHA) *
                            pow(c->tau[(size_t)previous * c->n + v], BETA);
        }
        total += c->fitness[v];
    }
    double drawn = ct_random_unit(&c->random) * total;
    int32_t chosen = -1;
    for (size_t v = 0; v < c->n && drawn >= 0; v++) {
        chosen = c->fitness[v] > 0 ? (int32_t)v : chosen;
        drawn -= c->fitness[v];
    }
    return chosen;
}

/* Algorithm 3, until every vertex has a colour. Returns the colours used. */
static int32_t walk(colony *c) {
    int32_t colors = 0;
    int32_t previous = -1;
    for (size_t v = 0; v < c->n; v++) {
        c->roles[v] = BLOCKED;
    }
    for (size_t position = 0, candidates = 0; position < c->n; position++) {
        c->opens_class[position] = candidates == 0;
        if (candidates == 0) {
            for (size_t v = 0; v < c->n; v++) {
                c->roles[v] = c->roles[v] == COLORED ? COLORED : CANDIDATE;
            }
            candidates = c->n - position;
            previous = -1;
            colors++;
        }
        int32_t vertex = spin_wheel(c, previous);
        previous = c->tour[position] = vertex >= 0 ? vertex : spin_wheel(c, -1);
        c->roles[previous] = COLORED;
        candidates--;
        for (int64_t i = c->graph.offsets[previous]; i < c->graph.offsets[previous + 1]; i++) {
            role *neighbor = &c->roles[c->graph.neighbors[i]];
            candidates -= *neighbor == CANDIDATE;
            *neighbor = *neighbor == COLORED ? COLORED : BLOCKED;
        }
    }
    return colors;
}

/* Returns the fewest colours of any ant. */
static int32_t run_cycle(colony *c) {
    int32_t best = INT32_MAX;
    double shared = 0;
    for (long ant = lround(fmax(ANTS_PER_VERTEX * (double)c->n, 1)); ant > 0; ant--) {
        int32_t colors = walk(c);
        best = colors < best ? colors : best;
        shared += 1.0 / colors;
        for (size_t i = 1; i < c->n; i++) {
            double amount = c->opens_class[i] ? 0 : DEPOSIT / colors;
            c->deposits[(size_t)c->tour[i] * c->n + (size_t)c->tour[i - 1]] += amount;
            c->deposits[(size_t)c->tour[i - 1] * c->n + (size_t)c->tour[i]] += amount;
        }
    }
    for (size_t i = 0; i < c->n * c->n; i++) {
        c->tau[i] = c->tau[i] > 0 ? RHO * c->tau[i] + shared + c->deposits[i] : 0;
        c->deposits[i] = 0;
    }
    return best;
}

static void *allocate(size_t count, size_t size) {
    void *block = calloc(count + 1, size);
    if (block == NULL) {
        fputs("aco-plain: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return block;
}

int main(int argc, char **argv) {
    static colony c;
    ct_error error;
    int64_t cycles = 0;
    uint64_t seed = 0;
    if (argc != 4 || !ct_parse_integer(argv[2], &cycles) || !ct_parse_seed(argv[3], &seed)) {
        fputs("Usage: aco-plain GRAPH CYCLES SEED\n", stderr);
        return EXIT_FAILURE;
    }
    if (!ct_graph_read(argv[1], &(ct_read_options){0}, &c.graph, NULL, &error)) {
        fprintf(stderr, "aco-plain: %s\n", error.message);
        return EXIT_FAILURE;
    }
    c.n = (size_t)c.graph.vertices;
    c.random = ct_random_stream(seed, 0);
    c.tau = allocate(c.n * c.n, sizeof *c.tau);
    c.deposits = allocate(c.n * c.n, sizeof *c.deposits);
    c.fitness = allocate(c.n, sizeof *c.fitness);
    c.roles = allocate(c.n, sizeof *c.roles);
    c.tour = allocate(c.n, sizeof *c.tour);
    c.opens_class = allocate(c.n, sizeof *c.opens_class);
    for (size_t v = 0; v < c.n; v++) {
        for (size_t u = 0; u < c.n; u++) {
            c.tau[v * c.n + u] = u != v;
        }
        for (int64_t i = c.graph.offsets[v]; i < c.graph.offsets[v + 1]; i++) {
            c.tau[v * c.n + (size_t)c.graph.neighbors[i]] = 0;
        }
    }
    int32_t best = c.graph.vertices;
    for (; cycles > 0; cycles--) {
        int32_t colors = run_cycle(&c);
        best = colors < best ? colors : best;
    }
    printf("%d\n", best);
    return EXIT_SUCCESS;
}
