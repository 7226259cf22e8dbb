/* Nothing that a lying solver offers may reach the caller, in the callback or in the result. */
#include "api_support.h"

static bool check_so_far(const chromatune_result *so_far, void *context) {
    (void)context;
    if (chromatune_result_colors(so_far) > 0) {
        assert_legal(so_far);
    }
    return true;
}

static chromatune_result *misbehave(const chromatune_graph *graph, const char *mode,
                                    const char *honest_first, chromatune_error *error) {
    chromatune_settings *settings = SETTINGS("faulty_mode", mode, "honest_first", honest_first);
    chromatune_result *result = chromatune_solve(graph, settings, check_so_far, NULL, error);
    chromatune_settings_free(settings);
    return result;
}

static void a_lie_fails_the_run(void **graph) {
    static const char *const lies[] = {
        "illegal",     "illegal_then_legal",   "label_too_high",    "label_negative",
        "false_bound", "attempt_out_of_range", "claims_no_conflict"};
    for (size_t i = 0; i < sizeof lies / sizeof *lies; i++) {
        chromatune_error error = {0};
        assert_null(misbehave(*graph, lies[i], "true", &error));
        assert_error(&error, CHROMATUNE_ERROR_SOLVER,
                     strcmp(lies[i], "false_bound") == 0 ? "claimed a lower bound"
                                                         : "illegal colouring");
    }
    assert_null(misbehave(*graph, "illegal", "false", NULL));
}

static void an_attempt_alone_is_repaired(void **graph) {
    chromatune_result *result = misbehave(*graph, "claims_one_conflict", "false", NULL);
    assert_non_null(result);
    assert_legal(result);
    chromatune_result_free(result);
}

static void a_run_that_offers_nothing_has_no_result(void **graph) {
    chromatune_error error;
    assert_null(misbehave(*graph, "nothing", "false", &error));
    assert_error(&error, CHROMATUNE_ERROR_STOPPED, "before it had any colouring");
}

static void a_solver_that_fails_gives_its_cause(void **graph) {
    chromatune_error error;
    assert_null(misbehave(*graph, "too_large", "true", &error));
    assert_error(&error, CHROMATUNE_ERROR_RESOURCE, "would need");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lie_fails_the_run),
        cmocka_unit_test(an_attempt_alone_is_repaired),
        cmocka_unit_test(a_run_that_offers_nothing_has_no_result),
        cmocka_unit_test(a_solver_that_fails_gives_its_cause),
    };
    return cmocka_run_group_tests(tests, make_queens, free_queens);
}
