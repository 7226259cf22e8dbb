#include "wrapper/child.h"

#include "wrapper/channel.h"
#include "wrapper/clock.h"
#include "wrapper/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

typedef struct {
    int32_t vertices;
    int descriptor;
    ct_child_state *state;
    ct_budget budget;
    int32_t *last_solution;
    int32_t *last_attempt;
    ct_change *changes;
} publisher;

static void publish(const publisher *p, ct_message_kind kind, int64_t steps, const void *payload,
                    size_t size) {
    ct_message message = {kind, steps, ct_budget_used(&p->budget, 0), size};
    if (!ct_channel_send(p->descriptor, &message, payload)) {
        _exit(EXIT_FAILURE);
    }
}

static void publish_coloring(publisher *p, ct_message_kind kind, int32_t *last,
                             const int32_t *coloring, int64_t steps) {
    size_t count = ct_changes_between(last, coloring, p->vertices, p->changes);
    for (size_t i = 0; i < count; i++) {
        last[p->changes[i].vertex] = p->changes[i].color;
    }
    publish(p, kind, steps, p->changes, count * sizeof *p->changes);
}

static void publish_solution(void *context, const int32_t *coloring, int64_t steps) {
    publisher *p = context;
    publish_coloring(p, CT_MESSAGE_SOLUTION, p->last_solution, coloring, steps);
}

static void publish_attempt(void *context, const int32_t *coloring, int64_t steps) {
    publisher *p = context;
    publish_coloring(p, CT_MESSAGE_ATTEMPT, p->last_attempt, coloring, steps);
}

static void publish_bound(void *context, int32_t colors, int64_t steps) {
    publish(context, CT_MESSAGE_BOUND, steps, &colors, sizeof colors);
}

/* The child reads its own CPU clock, which is exact; the supervisor sees it only tick by tick. */
static bool stop_requested(void *context, int64_t steps) {
    publisher *p = context;
    atomic_store_explicit(&p->state->steps, steps, memory_order_relaxed);
    atomic_fetch_add_explicit(&p->state->life_signs, 1, memory_order_relaxed);
    return atomic_load(&p->state->stop) || ct_stop_requested(ct_budget_stop(&p->budget));
}

static void announce_cuda(void *context) {
    atomic_store(&((publisher *)context)->state->uses_cuda, true);
}

static void isolate(pid_t supervisor, int printed) {
    /* The second test catches a supervisor that died before the first took effect. */
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != supervisor ||
        dup2(printed, STDOUT_FILENO) < 0 || dup2(printed, STDERR_FILENO) < 0) {
        _exit(EXIT_FAILURE);
    }
    /* Thousands of crashing calls must not fill the disk with core files. */
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    ct_signals_anticipate_cpu_limit();
}

static _Noreturn void solve_and_exit(publisher *p, const ct_graph *graph, const ct_config *config,
                                     const ct_run_plan *plan) {
    p->last_solution = calloc((size_t)p->vertices, sizeof *p->last_solution);
    p->last_attempt = calloc((size_t)p->vertices, sizeof *p->last_attempt);
    p->changes = calloc((size_t)p->vertices, sizeof *p->changes);
    ct_run_host host = {publish_solution, publish_attempt, stop_requested,
                        announce_cuda,    publish_bound,   p};
    ct_error error = {0};
    int64_t steps = 0;
    bool ok = p->last_solution != NULL && p->last_attempt != NULL && p->changes != NULL
                  ? ct_run_solver(graph, config, plan, host, &steps, &error)
                  : CT_FAIL_MEMORY(&error);
    int32_t signal_number = ct_signal_received();
    if (ok) {
        publish(p, CT_MESSAGE_DONE, steps, &signal_number, sizeof signal_number);
    } else {
        publish(p, CT_MESSAGE_FAILED, steps, &error, sizeof error);
    }
    _exit(EXIT_SUCCESS);
}

bool ct_child_start(ct_child *child, const ct_graph *graph, const ct_config *config,
                    const ct_run_plan *plan, const ct_budget *budget, ct_error *error) {
    int messages[2] = {-1, -1};
    int printed[2] = {-1, -1};
    void *shared =
        mmap(NULL, sizeof *child->state, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t supervisor = getpid();
    publisher p = {.vertices = graph->vertices, .state = shared, .budget = *budget};
    /* The child's CPU clock starts again at 0. */
    p.budget.cpu_start -= ct_cpu_seconds(0);
    /* Once `printed` is full, further output is dropped rather than blocking the solver. */
    bool ready = shared != MAP_FAILED && pipe2(messages, O_CLOEXEC) == 0 &&
                 fcntl(messages[0], F_SETFL, O_NONBLOCK) == 0 &&
                 pipe2(printed, O_CLOEXEC | O_NONBLOCK) == 0;
    pid_t process = ready ? fork() : -1;
    if (process == 0) {
        isolate(supervisor, printed[1]);
        p.descriptor = messages[1];
        solve_and_exit(&p, graph, config, plan);
    }
    if (process < 0) {
        ct_error_set(error, CT_ERROR_RESOURCE, "cannot start the solver: %s", strerror(errno));
    }
    close(messages[1]);
    close(printed[1]);
    *child = (ct_child){process, messages[0], printed[0], shared != MAP_FAILED ? shared : NULL};
    if (process < 0) {
        ct_child_close(child);
    }
    return process > 0;
}

void ct_child_close(ct_child *child) {
    close(child->messages);
    close(child->printed);
    if (child->state != NULL) {
        munmap(child->state, sizeof *child->state);
    }
    *child = (ct_child){.messages = -1, .printed = -1};
}
