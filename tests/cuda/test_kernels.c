/* What the kernels compute. Built twice: for the stand-in driver, and, with ON_DEVICE, for the
 * machine's own, where the statistical tests can afford more draws. */
#include "cuda_support.h"

#ifdef ON_DEVICE
enum { EFFORT = 10 };
#else
#include "shim/stand_in.h"
enum { EFFORT = 1 };
#endif

static ct_colony *create(const ct_colony_setup *setup) {
#ifndef ON_DEVICE
    stand_in.order = (stand_in.order + 1) % 3;
#endif
    return create_on_any_gpu(setup);
}

static void every_selection_draws_by_equations_1_and_2(void **state) {
    (void)state;
    for (int selection = CT_SELECTION_PREFIX; selection <= CT_SELECTION_HYBRID; selection++) {
        check_selection(create, selection, 70, 0.15, 10000 * EFFORT);
    }
}

/* On a complete graph every vertex opens a class, so a tour is a run of uniform draws. */
static void a_search_of_three_levels_is_fair(void **state) {
    (void)state;
    enum { VERTICES = 1600 };
    ct_graph graph = seeded_graph(VERTICES, 1);
    colony_rig rig = open_rig(create, paper_setup(&graph, EFFORT));
    construct_all(&rig);
    draw_tally tally = {.random = ct_random_stream(8, 0)};
    static const int32_t degrees[VERTICES];
    for (int32_t ant = 0; ant < EFFORT; ant++) {
        char roles[VERTICES];
        memset(roles, IS_CANDIDATE, sizeof roles);
        read_tour(&rig, ant);
        for (int32_t step = 0; step < VERTICES; step++) {
            tally_draw(&tally, &rig, roles, degrees, -1, rig.order[step]);
            roles[rig.order[step]] = IS_COLORED;
        }
    }
    assert_true(largest_chi_squared(&tally) < 50.5); /* one in 100,000 */
    close_rig(&rig);
    ct_graph_free(&graph);
}

static void the_pheromone_follows_equations_3_and_4(void **state) {
    (void)state;
    static const int32_t sizes[] = {1, 2, 31, 32, 33, 64, 65};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        check_pheromone(create, sizes[i], 0.3, 5, 3);
    }
}

static void there_may_be_more_vertices_than_threads_and_than_a_tile(void **state) {
    (void)state;
    check_pheromone(create, 257, 0.5, 2, 2);
    check_pheromone(create, 1025, 0.7, EFFORT, 1);
}

static void there_may_be_more_ants_than_threads_and_than_a_launch(void **state) {
    (void)state;
    check_pheromone(create, 9, 0.4, 150 * EFFORT * EFFORT, 2);
}

static void extreme_settings_stay_finite(void **state) {
    (void)state;
    check_extreme_settings(create, 34, 2 * EFFORT);
}

/* Logged runs replay only while these stay the same, on every device as in emulation. */
static void tours_are_those_of_every_other_device(void **state) {
    (void)state;
    static const uint64_t expected[] = {0x66ff94bcddf49fe9, 0xfa6447b724770e83, 0xd2c6495536c7ec4b};
    ct_graph graph = seeded_graph(70, 0.3);
    ct_colony_setup setup = paper_setup(&graph, 3);
    for (int selection = CT_SELECTION_PREFIX; selection <= CT_SELECTION_HYBRID; selection++) {
        setup.selection = selection;
        assert_int_equal(colony_history(create, setup), expected[selection]);
    }
    ct_graph_free(&graph);
}

static void a_tour_depends_on_the_seed_and_not_on_the_other_ants(void **state) {
    (void)state;
    enum { VERTICES = 40 };
    ct_graph graph = seeded_graph(VERTICES, 0.3);
    ct_colony_setup setup = paper_setup(&graph, 4);
    colony_rig rig = open_rig(create, setup);
    int32_t alone[VERTICES];
    assert_int_equal(rig.colony->construct(rig.colony, 1, rig.colors, &rig.fault), CT_COLONY_OK);
    read_tour(&rig, 0);
    memcpy(alone, rig.order, sizeof alone);
    construct_all(&rig);
    read_tour(&rig, 0);
    assert_memory_equal(alone, rig.order, sizeof alone);
    read_tour(&rig, 1);
    assert_memory_not_equal(alone, rig.order, sizeof alone);
    close_rig(&rig);

    setup.seed += (uint64_t)1 << 32;
    rig = open_rig(create, setup);
    construct_all(&rig);
    read_tour(&rig, 0);
    assert_memory_not_equal(alone, rig.order, sizeof alone);
    close_rig(&rig);
    ct_graph_free(&graph);
}

#ifdef ON_DEVICE
static bool has_device(void) {
    static const int64_t offsets[2];
    ct_colony_setup setup = {.graph = {.vertices = 1, .offsets = offsets}, .ants = 1};
    ct_colony *colony = NULL;
    ct_colony_fault fault;
    ct_colony_status status = ct_colony_cuda_create(&setup, CT_CUDA_ANY_DEVICE, &colony, &fault);
    if (status == CT_COLONY_UNAVAILABLE) {
        print_message("Skipped: %s\n", fault.text);
    } else if (status == CT_COLONY_OK) {
        colony->free(colony);
    }
    return status != CT_COLONY_UNAVAILABLE;
}
#endif

int main(void) {
#ifdef ON_DEVICE
    if (!has_device()) {
        return 77; /* a skip, to CTest and to tools/test-gpu */
    }
#endif
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_selection_draws_by_equations_1_and_2),
        cmocka_unit_test(a_search_of_three_levels_is_fair),
        cmocka_unit_test(the_pheromone_follows_equations_3_and_4),
        cmocka_unit_test(there_may_be_more_vertices_than_threads_and_than_a_tile),
        cmocka_unit_test(there_may_be_more_ants_than_threads_and_than_a_launch),
        cmocka_unit_test(extreme_settings_stay_finite),
        cmocka_unit_test(tours_are_those_of_every_other_device),
        cmocka_unit_test(a_tour_depends_on_the_seed_and_not_on_the_other_ants)};
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
