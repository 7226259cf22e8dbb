#include "colony_checks.h"

#include "cpu/colony/colony_cpu.h"
#include "cpu/power.h"

static ct_isa isa;
static int32_t threads = 1;

static ct_colony *create(const ct_colony_setup *setup) {
    ct_colony *colony = NULL;
    ct_colony_fault fault;
    assert_int_equal(ct_colony_cpu_create(setup, isa, threads, &colony, &fault), CT_COLONY_OK);
    return colony;
}

static int use_best_kernel(void **state) {
    (void)state;
    isa = ct_isa_best();
    threads = 1;
    return 0;
}

static void every_selection_draws_by_equations_1_and_2(void **state) {
    (void)state;
    for (int selection = CT_SELECTION_PREFIX; selection <= CT_SELECTION_HYBRID; selection++) {
        check_selection(create, selection, 150, 0.1, 20000);
        check_selection(create, selection, 70, 0.4, 30000);
    }
}

static void the_pheromone_follows_equations_3_and_4(void **state) {
    (void)state;
    static const int32_t sizes[] = {1, 2, 31, 33, 64, 65, 200, 513};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        check_pheromone(create, sizes[i], 0.3, 7, 4);
    }
    check_pheromone(create, 40, 0.5, 300, 3);
}

static void extreme_settings_stay_finite(void **state) {
    (void)state;
    check_extreme_settings(create, 70, 12);
}

/* A hash of every tour and of the pheromone, over a few cycles. */
static uint64_t history(ct_colony_setup setup) {
    colony_rig rig = open_rig(create, setup);
    uint64_t hash = 0;
    for (int cycle = 0; cycle < 3; cycle++) {
        construct_all(&rig);
        for (int32_t ant = 0; ant < setup.ants; ant++) {
            read_tour(&rig, ant);
            for (size_t i = 0; i < rig.n; i++) {
                hash = ct_mix64(hash + (uint64_t)rig.order[i]);
            }
        }
        assert_int_equal(rig.colony->update(rig.colony, &rig.fault), CT_COLONY_OK);
    }
    rig.colony->read_pheromone(rig.colony, 0, rig.tau, &rig.fault);
    for (size_t i = 0; i < rig.n; i++) {
        hash = ct_mix64(hash + (uint64_t)(rig.tau[i] * 0x1p40));
    }
    close_rig(&rig);
    return hash;
}

static void neither_kernel_nor_threads_change_a_tour(void **state) {
    (void)state;
    static const int32_t sizes[] = {5, 63, 129, 511, 512, 513, 1024, 1025, 2100};
    ct_random random = ct_random_stream(4, 0);
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        ct_graph graph = random_graph(&random, sizes[i], i % 2 == 0 ? 0.3 : 0.8, 0);
        ct_colony_setup setup = paper_setup(&graph, 3);
        setup.selection = (i + 1) % 3;
        setup.deposit = 3.3;
        setup.beta = 1.7;
        isa = CT_ISA_PORTABLE;
        threads = 1;
        uint64_t reference = history(setup);
        for (isa = CT_ISA_PORTABLE; isa <= ct_isa_best(); isa++) {
            threads = 2 + (int32_t)isa % 2;
            assert_int_equal(history(setup), reference);
        }
        ct_graph_free(&graph);
    }
}

static bool when_asked(void *armed) {
    return *(bool *)armed;
}

static void a_stop_ends_a_cycle_early(void **state) {
    (void)state;
    ct_random random = ct_random_stream(5, 0);
    ct_graph graph = random_graph(&random, 300, 0.5, 0);
    bool armed = false;
    ct_colony_setup setup = paper_setup(&graph, 500);
    setup.stop = (ct_stop){when_asked, &armed};
    colony_rig rig = open_rig(create, setup);
    armed = true;
    assert_int_equal(rig.colony->construct(rig.colony, 500, rig.colors, &rig.fault),
                     CT_COLONY_STOPPED);
    assert_int_equal(rig.colors[100], 0);
    close_rig(&rig);
    ct_graph_free(&graph);
}

static void powers_match_the_c_library(void **state) {
    (void)state;
    ct_random random = ct_random_stream(6, 0);
    for (int i = 0; i < 10000; i++) {
        double x = (1 + ct_random_below(&random, 65535)) / 65535.0;
        double y = CT_COLONY_MAX_ALPHA * ct_random_unit(&random);
        assert_true(fabs(ct_power(x, y) / pow(x, y) - 1) < 1e-12);
    }
    assert_true(ct_power(0, 0) == 1 && ct_power(0, 2) == 0 && ct_power(1, 7) == 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(every_selection_draws_by_equations_1_and_2, use_best_kernel),
        cmocka_unit_test_setup(the_pheromone_follows_equations_3_and_4, use_best_kernel),
        cmocka_unit_test_setup(extreme_settings_stay_finite, use_best_kernel),
        cmocka_unit_test(neither_kernel_nor_threads_change_a_tour),
        cmocka_unit_test_setup(a_stop_ends_a_cycle_early, use_best_kernel),
        cmocka_unit_test(powers_match_the_c_library)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
