/* Launches, stops, failures and the choice of device, against the stand-in driver. */
#include "cuda_support.h"

#include "shim/stand_in.h"

#include <unistd.h>

enum { VERTICES = 33, ANTS = 2 };

static ct_graph graph;
static ct_colony_setup setup;
static ct_colony_fault fault;
static int first_free_descriptor;

static int free_descriptor(void) {
    int descriptor = dup(STDOUT_FILENO);
    close(descriptor);
    return descriptor;
}

static int set_up(void **state) {
    (void)state;
    stand_in_reset();
    graph = seeded_graph(VERTICES, 0.5);
    setup = paper_setup(&graph, ANTS);
    first_free_descriptor = free_descriptor();
    return 0;
}

static void assert_nothing_is_held(void) {
    for (int at = 0; at < STAND_IN_MAX_DEVICES; at++) {
        assert_int_equal(stand_in.devices[at].allocations, 0);
        assert_int_equal(stand_in.devices[at].modules, 0);
        assert_int_equal(stand_in.devices[at].contexts, 0);
    }
    assert_int_equal(free_descriptor(), first_free_descriptor);
}

static int tear_down(void **state) {
    (void)state;
    ct_graph_free(&graph);
    assert_nothing_is_held();
    return 0;
}

static void assert_fault_has(const char *part) {
    if (strstr(fault.text, part) == NULL) {
        fail_msg("\"%s\" lacks \"%s\"", fault.text, part);
    }
}

/* Uses every operation until one does not succeed, and frees the colony. */
static ct_colony_status use_and_free(ct_colony *colony) {
    int32_t colors[ANTS];
    int32_t order[VERTICES];
    int32_t coloring[VERTICES];
    double row[VERTICES];
    ct_colony_status status = colony->construct(colony, ANTS, colors, &fault);
    status =
        status != CT_COLONY_OK ? status : colony->read_tour(colony, 1, order, coloring, &fault);
    status = status != CT_COLONY_OK ? status : colony->update(colony, &fault);
    status = status != CT_COLONY_OK ? status : colony->read_pheromone(colony, 1, row, &fault);
    colony->free(colony);
    return status;
}

static ct_colony_status live(int32_t device) {
    ct_colony *colony = NULL;
    fault.text[0] = '\0';
    ct_colony_status status = ct_colony_cuda_create(&setup, device, &colony, &fault);
    assert_int_equal(colony != NULL, status == CT_COLONY_OK);
    status = colony != NULL ? use_and_free(colony) : status;
    assert_nothing_is_held();
    return status;
}

static void assert_refused(int32_t device, ct_colony_status status, const char *cause) {
    assert_int_equal(live(device), status);
    assert_fault_has(cause);
}

static void thread_order_changes_no_tour(void **state) {
    (void)state;
    ct_graph larger = seeded_graph(100, 0.4);
    ct_colony_setup base = paper_setup(&larger, 2);
    for (int selection = CT_SELECTION_PREFIX; selection <= CT_SELECTION_HYBRID; selection++) {
        base.selection = selection;
        stand_in_reset();
        uint64_t forward = colony_history(create_on_any_gpu, base);
        for (stand_in.order = SHIM_REVERSE; stand_in.order <= SHIM_RANDOM; stand_in.order++) {
            assert_int_equal(colony_history(create_on_any_gpu, base), forward);
        }
    }
    ct_graph_free(&larger);
}

static void the_size_of_the_device_changes_no_tour(void **state) {
    (void)state;
    ct_graph larger = seeded_graph(200, 0.8);
    ct_colony_setup base = paper_setup(&larger, 5);
    base.selection = CT_SELECTION_TRIAL; /* the shortest launches */
    uint64_t roomy = colony_history(create_on_any_gpu, base);
    long launches = stand_in.launches;
    stand_in_reset();
    stand_in.order = SHIM_RANDOM;
    stand_in.devices[0].processors = 1;
    stand_in.devices[0].shared_bytes = 100;
    assert_int_equal(colony_history(create_on_any_gpu, base), roomy);
    assert_true(stand_in.launches > launches);
    ct_graph_free(&larger);
}

static void every_failed_call_is_reported_and_leaks_nothing(void **state) {
    (void)state;
    assert_int_equal(live(0), CT_COLONY_OK);
    long calls = stand_in.calls;
    assert_true(calls > 40);
    for (long call = 1; call <= calls; call++) {
        stand_in_reset();
        stand_in.failing_call = call;
        ct_colony_status status = live(0);
        if (call == calls) { /* made by `free`, which has nobody to tell */
            assert_int_equal(status, CT_COLONY_OK);
            continue;
        }
        assert_int_equal(status, call <= 3 ? CT_COLONY_UNAVAILABLE : CT_COLONY_FAILED);
        char name[64] = "";
        strncat(name, stand_in.failed_function, strcspn(stand_in.failed_function, "_"));
        assert_fault_has(name);
        assert_fault_has("failed: an injected failure (CUDA error 999)");
    }
}

static long questions_left;
static long launches_at_stop;

static bool after_some_questions(void *context) {
    (void)context;
    launches_at_stop = questions_left >= 0 ? stand_in.launches : launches_at_stop;
    return questions_left-- <= 0;
}

static void nothing_is_launched_after_a_stop(void **state) {
    (void)state;
    setup.stop.requested = after_some_questions;
    long questions = 0;
    for (;; questions++) {
        stand_in_reset();
        stand_in.device_count = 2;
        questions_left = questions;
        ct_colony_status status = live(CT_CUDA_ANY_DEVICE);
        if (questions_left >= 0) {
            assert_int_equal(status, CT_COLONY_OK);
            break;
        }
        assert_int_equal(status, CT_COLONY_STOPPED);
        assert_int_equal(stand_in.launches, launches_at_stop);
    }
    assert_true(questions > stand_in.launches);
}

static void a_stop_ends_the_wait_for_any_launch(void **state) {
    (void)state;
    assert_int_equal(live(0), CT_COLONY_OK);
    setup.stop.requested = after_some_questions;
    for (long launch = stand_in.launches; launch > 0; launch--) {
        stand_in_reset();
        stand_in.hanging_launch = launch;
        questions_left = 20;
        assert_int_equal(live(0), CT_COLONY_STOPPED);
        assert_int_equal(stand_in.launches, launch);
    }
}

static void what_is_missing_is_named(void **state) {
    (void)state;
    assert_refused(1, CT_COLONY_UNAVAILABLE, "there is no GPU 1: the NVIDIA driver sees 1");
    assert_refused(-2, CT_COLONY_UNAVAILABLE, "there is no GPU -2");
    stand_in.devices[0].architecture = 70;
    assert_refused(0, CT_COLONY_UNAVAILABLE, "it is sm_70, and sm_75 is the least");
    assert_refused(CT_CUDA_ANY_DEVICE, CT_COLONY_UNAVAILABLE, "sm_70");
    stand_in.device_count = 0;
    assert_refused(CT_CUDA_ANY_DEVICE, CT_COLONY_UNAVAILABLE, "no CUDA device");
    stand_in.version = 10020;
    assert_refused(CT_CUDA_ANY_DEVICE, CT_COLONY_UNAVAILABLE, "too old: it supports CUDA 10.2");
}

static void the_memory_check_is_exact_and_comes_first(void **state) {
    (void)state;
    size_t *free_bytes = &stand_in.devices[0].free_bytes;
    size_t needed = *free_bytes;
    ct_colony *colony = create_on_any_gpu(&setup);
    needed -= *free_bytes;
    colony->free(colony);
    *free_bytes = needed;
    assert_int_equal(live(0), CT_COLONY_OK);

    stand_in.allocations_tried = 0;
    *free_bytes = needed - 1;
    assert_refused(0, CT_COLONY_FAILED, "2 ants on 33 vertices need 1 MiB");
    setup.ants = INT32_MAX;
    setup.graph.vertices = 1 << 30;
    assert_refused(0, CT_COLONY_FAILED, "2147483647 ants on 1073741824 vertices need");
    assert_int_equal(stand_in.allocations_tried, 0);
}

static void assert_jobs(int first, int second, int third) {
    assert_int_equal(stand_in.devices[0].contexts, first);
    assert_int_equal(stand_in.devices[1].contexts, second);
    assert_int_equal(stand_in.devices[2].contexts, third);
}

static void jobs_spread_over_the_devices(void **state) {
    (void)state;
    stand_in.device_count = 3;
    ct_colony *jobs[6];
    assert_int_equal(ct_colony_cuda_create(&setup, 1, &jobs[0], &fault), CT_COLONY_OK);
    assert_jobs(0, 1, 0);
    for (int job = 1; job < 6; job++) {
        jobs[job] = create_on_any_gpu(&setup);
    }
    assert_jobs(2, 2, 2);
    assert_int_equal(use_and_free(jobs[2]), CT_COLONY_OK);
    assert_jobs(2, 2, 1);
    jobs[2] = create_on_any_gpu(&setup);
    assert_jobs(2, 2, 2);
    for (int job = 0; job < 6; job++) {
        assert_int_equal(use_and_free(jobs[job]), CT_COLONY_OK);
    }
}

static void old_busy_and_full_devices_are_passed_over(void **state) {
    (void)state;
    stand_in.device_count = 4;
    stand_in.devices[0].busy = true;
    stand_in.devices[1].free_bytes = 1000;
    stand_in.devices[2].architecture = 61;
    stand_in.devices[3].architecture = 121;
    ct_colony *colony = create_on_any_gpu(&setup);
    assert_jobs(0, 0, 0);
    assert_int_equal(use_and_free(colony), CT_COLONY_OK);
    assert_refused(0, CT_COLONY_FAILED, "the device is busy");
    assert_refused(1, CT_COLONY_FAILED, "GPU 1 cannot be used: 2 ants");
    stand_in.device_count = 3;
    assert_refused(CT_CUDA_ANY_DEVICE, CT_COLONY_FAILED, "the device is busy");
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {TEST(thread_order_changes_no_tour),
                                       TEST(the_size_of_the_device_changes_no_tour),
                                       TEST(every_failed_call_is_reported_and_leaks_nothing),
                                       TEST(nothing_is_launched_after_a_stop),
                                       TEST(a_stop_ends_the_wait_for_any_launch),
                                       TEST(what_is_missing_is_named),
                                       TEST(the_memory_check_is_exact_and_comes_first),
                                       TEST(jobs_spread_over_the_devices),
                                       TEST(old_busy_and_full_devices_are_passed_over)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
