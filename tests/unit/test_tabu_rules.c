/* The kernel against a textbook Tabucol that recounts everything at every step. */
#include "tabu_support.h"

#include <string.h>

enum { MAX_VERTICES = 140, MAX_COLORS = 132 };

typedef struct {
    const ct_graph *graph;
    ct_tabu_rule rule;
    int32_t colors;
    int32_t color[MAX_VERTICES];
    int32_t best[MAX_VERTICES];
    int32_t count[MAX_VERTICES][MAX_COLORS];
    int32_t uses[MAX_VERTICES][MAX_COLORS];
    /* Tenures are random, so a move is surely tabu before one step and surely free from another. */
    int64_t tabu_before[MAX_VERTICES][MAX_COLORS];
    int64_t free_from[MAX_VERTICES][MAX_COLORS];
    int64_t step, queue_start, conflicts, best_conflicts;
    int32_t conflicting;
} oracle;

/* How often each kind of step came up, so that the test cannot pass by never reaching one. */
static struct { int improving, level, worsening, aspired, forced, barred; } seen;

static int32_t own(const oracle *o, int32_t v) {
    return o->count[v][o->color[v]];
}

static bool may_move(const oracle *o, int32_t v) {
    return o->rule.moves_all || own(o, v) > 0;
}

static bool is_barred(const oracle *o, int32_t v, int32_t c) {
    return o->rule.statistic && o->uses[v][c] >= o->graph->vertices;
}

static bool kernel_bit(const ct_tabu *t, int32_t v, int kind, int32_t c) {
    return ct_has_bit(ct_tabu_mask(t, v, kind, t->words), c);
}

static void recount(oracle *o) {
    o->conflicts = o->conflicting = 0;
    for (int32_t v = 0; v < o->graph->vertices; v++) {
        memset(o->count[v], 0, sizeof o->count[v]);
        for (int64_t i = o->graph->offsets[v]; i < o->graph->offsets[v + 1]; i++) {
            o->count[v][o->color[o->graph->neighbors[i]]]++;
        }
        o->conflicts += own(o, v);
        o->conflicting += own(o, v) > 0;
    }
    o->conflicts /= 2;
    if (o->conflicts < o->best_conflicts) {
        o->best_conflicts = o->conflicts;
        memcpy(o->best, o->color, sizeof o->best);
    }
}

static bool tabu_bit_is_right(const oracle *o, bool bit, int32_t v, int32_t c) {
    if (c == o->color[v] || is_barred(o, v, c)) {
        return bit == (c != o->color[v]);
    }
    if (o->rule.tenure == CT_TENURE_QUEUE) {
        return bit == (o->tabu_before[v][c] > o->queue_start);
    }
    return bit ? o->step < o->free_from[v][c] : o->step >= o->tabu_before[v][c];
}

static void check_vertex(const oracle *o, const ct_tabu *t, int32_t v) {
    int32_t best_delta = 1;
    bool right = ct_tabu_vertex(t, v, t->words)->color == o->color[v] &&
                 ct_tabu_vertex(t, v, t->words)->own == own(o, v);
    for (int32_t c = 0; c < o->colors; c++) {
        int32_t delta = o->count[v][c] - own(o, v);
        bool is_move = may_move(o, v) && c != o->color[v];
        bool tabu = kernel_bit(t, v, CT_MASK_TABU, c);
        right = right && ct_tabu_count(t, v, c, t->uses_bytes) == o->count[v][c] &&
                kernel_bit(t, v, CT_MASK_LEVEL, c) == (is_move && delta <= 0) &&
                kernel_bit(t, v, CT_MASK_GAIN, c) == (is_move && delta < 0) &&
                tabu_bit_is_right(o, tabu, v, c);
        best_delta = is_move && !tabu && delta < best_delta ? delta : best_delta;
    }
    assert_true(right);
    assert_int_equal(ct_tabu_vertex(t, v, t->words)->position[CT_SET_MOVERS] != 0, may_move(o, v));
    assert_int_equal(ct_tabu_vertex(t, v, t->words)->position[CT_SET_LEVEL] != 0, best_delta <= 0);
    assert_int_equal(t->improving.gain[v], best_delta < 0 ? -best_delta : 0);
}

static void check_state(const oracle *o, const ct_tabu *t) {
    assert_int_equal(t->conflicts, o->conflicts);
    assert_int_equal(t->conflicting_vertices, o->conflicting);
    assert_int_equal(ct_tabu_best_conflicts(t), o->best_conflicts);
    assert_memory_equal(ct_tabu_best(t), o->best, (size_t)o->graph->vertices * sizeof *o->best);
    for (int32_t v = 0; v < o->graph->vertices; v++) {
        check_vertex(o, t, v);
    }
}

/* Lower is better, and INT64_MAX is not allowed. Moves that the rule leaves tied rank the same. */
static int64_t rank_of(const oracle *o, const ct_tabu *t, int32_t v, int32_t c) {
    int64_t delta = o->count[v][c] - own(o, v);
    bool aspires = o->rule.aspiration && o->conflicts + delta < o->best_conflicts;
    if (!may_move(o, v) || c == o->color[v] || is_barred(o, v, c) ||
        (kernel_bit(t, v, CT_MASK_TABU, c) && !aspires)) {
        return INT64_MAX;
    }
    int64_t order[] = {c * 256 + v, v * 256 + c, 0};
    return (delta * 256 + (o->rule.statistic ? o->uses[v][c] : 0)) * 65536 + order[o->rule.ties];
}

static void forbid(oracle *o, int32_t v, int32_t c, int64_t reactive_term) {
    o->step++;
    if (o->rule.tenure == CT_TENURE_QUEUE) {
        int64_t length = (int64_t)(o->rule.base + o->rule.alpha * (double)o->conflicts);
        int64_t moves = (int64_t)o->graph->vertices * o->colors;
        int64_t start = o->step - (length < moves ? length : moves);
        o->queue_start = start > o->queue_start ? start : o->queue_start;
        o->tabu_before[v][c] = o->step;
        return;
    }
    int64_t least = (int64_t)(o->rule.alpha * o->conflicting) + reactive_term;
    int64_t moves = (int64_t)o->graph->vertices * o->colors;
    o->tabu_before[v][c] = o->step + (least < moves ? least : moves);
    o->free_from[v][c] = o->step + least + o->rule.base;
}

static void check_one_step(oracle *o, ct_tabu *t) {
    static int64_t ranks[MAX_VERTICES][MAX_COLORS];
    static bool was_tabu[MAX_VERTICES][MAX_COLORS];
    int64_t best_rank = INT64_MAX;
    for (int32_t v = 0; v < o->graph->vertices; v++) {
        for (int32_t c = 0; c < o->colors; c++) {
            ranks[v][c] = rank_of(o, t, v, c);
            was_tabu[v][c] = kernel_bit(t, v, CT_MASK_TABU, c);
            best_rank = ranks[v][c] < best_rank ? ranks[v][c] : best_rank;
        }
    }
    assert_int_equal(ct_tabu_run(t, 1), 1);
    int32_t v = 0;
    while (v + 1 < o->graph->vertices && ct_tabu_vertex(t, v, t->words)->color == o->color[v]) {
        v++;
    }
    int32_t from = o->color[v];
    int32_t to = ct_tabu_vertex(t, v, t->words)->color;
    assert_true(to != from && may_move(o, v));
    assert_true(ranks[v][to] == best_rank);
    int32_t delta = o->count[v][to] - own(o, v);
    seen.improving += delta < 0;
    seen.level += delta == 0;
    seen.worsening += delta > 0;
    seen.aspired += was_tabu[v][to] && best_rank != INT64_MAX;
    seen.forced += best_rank == INT64_MAX;
    o->uses[v][to] += !is_barred(o, v, to);
    seen.barred += is_barred(o, v, to);
    o->color[v] = to;

    recount(o);
    forbid(o, v, from, t->list.reaction.term);
}

static void check_search(const ct_graph *graph, int32_t colors, ct_tabu *t, ct_random *random,
                         int steps) {
    oracle *o = test_calloc(1, sizeof *o);
    int32_t *start = random_coloring(random, graph->vertices, colors);
    o->graph = graph;
    o->rule = t->setup.rule;
    o->colors = colors;
    o->best_conflicts = INT64_MAX;
    memcpy(o->color, start, (size_t)graph->vertices * sizeof *start);
    recount(o);
    assert_true(ct_tabu_start(t, start, colors, (ct_random){ct_random_next(random)}));
    for (check_state(o, t); steps > 0 && o->conflicts > 0; steps--) {
        check_one_step(o, t);
        check_state(o, t);
    }
    assert_true(o->conflicts > 0 || ct_tabu_run(t, 5) == 0);
    test_free(start);
    test_free(o);
}

static void check_case(ct_random *random, int32_t vertices, double density, int32_t colors,
                       int steps) {
    ct_graph graph = random_graph(random, vertices, density, 0);
    ct_tabu_setup setup = setup_for(&graph, colors, random_rule(random));
    setup.isa = ct_random_below(random, (int32_t)ct_isa_best() + 1);
    setup.layout = ct_random_below(random, 3) > 0 ? CT_LAYOUT_BYTES : CT_LAYOUT_LISTS;
    ct_tabu *t = ct_tabu_create(&setup);
    assert_non_null(t);
    /* The second start shows that nothing of the first search is left. */
    check_search(&graph, colors, t, random, steps);
    check_search(&graph, colors > 2 ? colors - 1 : 2, t, random, steps / 2);
    ct_tabu_free(t);
    ct_graph_free(&graph);
}

static void every_step_obeys_the_rule(void **state) {
    (void)state;
    ct_random random = ct_random_stream(1, 0);
    for (int i = 0; i < 300 / THINNING; i++) {
        int32_t vertices = 3 + ct_random_below(&random, 30);
        check_case(&random, vertices, 0.6, 2 + ct_random_below(&random, 1 + vertices / 4), 300);
    }
    for (int i = 0; i < 20 / THINNING; i++) {
        check_case(&random, 60 + ct_random_below(&random, 20), 0.5, 9, 1100);
    }
    static const int32_t word_edges[] = {64, 65, 66, 128, 129, 130};
    for (int i = 0; i < 12; i++) {
        check_case(&random, MAX_VERTICES, i % 6 < 3 ? 0.97 : 0.999, word_edges[i % 6],
                   120 / THINNING);
    }
    assert_true(seen.improving > 0 && seen.level > 0 && seen.worsening > 0);
    assert_true(seen.aspired > 0 && seen.forced > 0 && seen.barred > 0);
}

static void reactive_tenure_grows_on_a_plateau(void **state) {
    (void)state;
    ct_random random = ct_random_stream(2, 0);
    /* With one colour too few, a clique has one conflict for ever, and level moves to spare. */
    ct_graph graph = random_graph(&random, 40, 1, 0);
    for (int tenure = CT_TENURE_RANDOM; tenure <= CT_TENURE_REACTIVE; tenure++) {
        ct_tabu_setup setup = setup_for(&graph, 39, standard_rule());
        setup.rule.tenure = tenure;
        ct_tabu *t = ct_tabu_create(&setup);
        int32_t *start = random_coloring(&random, 40, 39);
        assert_true(ct_tabu_start(t, start, 39, random));
        assert_int_equal(ct_tabu_run(t, 5000), 5000);
        assert_int_equal(t->list.reaction.term, tenure == CT_TENURE_REACTIVE ? 30 : 0);
        test_free(start);
        ct_tabu_free(t);
    }
    ct_graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_step_obeys_the_rule),
                                       cmocka_unit_test(reactive_tenure_grows_on_a_plateau)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
