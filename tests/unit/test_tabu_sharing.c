/* What one Tabucol search takes from another. */
#include "tabu_support.h"

#include <string.h>

enum { VERTICES = 70, COLORS = 5, MOVES = 40 };

static ct_tabu *started(const ct_graph *graph, ct_tabu_rule rule, ct_random *random) {
    ct_tabu_setup setup = setup_for(graph, COLORS, rule);
    setup.isa = ct_isa_best();
    setup.tally_moves = rule.statistic ? MOVES : 0;
    ct_tabu *t = ct_tabu_create(&setup);
    int32_t *coloring = random_coloring(random, VERTICES, COLORS);
    assert_non_null(t);
    assert_true(ct_tabu_start(t, coloring, COLORS, (ct_random){ct_random_next(random)}));
    test_free(coloring);
    return t;
}

static int32_t color_of(const ct_tabu *t, int32_t vertex) {
    return ct_tabu_vertex(t, vertex, t->words)->color;
}

static void a_forbidden_move_is_not_made_until_it_is_allowed(void **state) {
    (void)state;
    ct_random random = ct_random_stream(1, 0);
    ct_graph graph = random_graph(&random, VERTICES, 0.5, 0);
    ct_tabu_rule rule = standard_rule();
    rule.aspiration = false;
    ct_tabu *t = started(&graph, rule, &random);
    int32_t start[VERTICES / 2];
    for (int32_t i = 0; i < VERTICES / 2 * COLORS; i++) {
        ct_move move = {i / COLORS, i % COLORS};
        start[move.vertex] = color_of(t, move.vertex);
        assert_int_equal(ct_tabu_forbid(t, move), move.color != start[move.vertex]);
        assert_false(ct_tabu_forbid(t, move));
    }
    for (int allowed = 0; allowed < 2; allowed++) {
        int moved = 0;
        ct_tabu_run(t, MOVES);
        for (int32_t i = 0; i < VERTICES / 2 * COLORS; i++) {
            moved += color_of(t, i / COLORS) != start[i / COLORS];
            ct_tabu_allow(t, (ct_move){i / COLORS, i % COLORS});
        }
        assert_int_equal(moved > 0, allowed);
    }
    ct_move newest;
    int32_t before[VERTICES];
    for (int32_t v = 0; v < VERTICES; v++) {
        before[v] = color_of(t, v);
    }
    ct_tabu_run(t, 1);
    assert_int_equal(ct_tabu_recent(t, 1, &newest), 1);
    assert_int_equal(newest.color, before[newest.vertex]);
    assert_int_not_equal(newest.color, color_of(t, newest.vertex));
    ct_tabu_free(t);
    ct_graph_free(&graph);
}

static void searches_that_swap_their_uses_hold_one_matrix(void **state) {
    (void)state;
    ct_random random = ct_random_stream(2, 0);
    ct_graph graph = random_graph(&random, VERTICES, 0.5, 0);
    ct_tabu_rule rule = standard_rule();
    rule.statistic = true;
    ct_tabu *both[] = {started(&graph, rule, &random), started(&graph, rule, &random)};
    int barred = 0;
    for (int turn = 0; turn < 2000; turn++) {
        ct_tabu *other = both[1 - turn % 2];
        int32_t count = 0;
        int64_t moves = ct_tabu_run(both[turn % 2], MOVES);
        const ct_move_use *uses = ct_tabu_take_uses(both[turn % 2], &count);
        for (const ct_move_use *use = uses; use < uses + count; use++) {
            moves -= use->times;
            ct_tabu_add_uses(other, *use);
            if (ct_tabu_is_barred(other, use->move)) {
                barred++;
                ct_tabu_allow(other, use->move);
                assert_false(ct_tabu_forbid(other, use->move));
            }
        }
        assert_int_equal(moves, 0);
        assert_memory_equal(both[0]->uses, both[1]->uses, sizeof(int32_t) * VERTICES * COLORS);
    }
    assert_true(barred > 0);
    ct_tabu_free(both[0]);
    ct_tabu_free(both[1]);
    ct_graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_forbidden_move_is_not_made_until_it_is_allowed),
        cmocka_unit_test(searches_that_swap_their_uses_hold_one_matrix)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
