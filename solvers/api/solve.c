/* chromatune_solve: hosts a run in the caller's own process. A solver's calls to its host never
 * overlap, but a team may ask about the stop from any of its threads. */
#include "api/boundary.h"
#include "api/graph.h"
#include "api/job.h"
#include "api/referee.h"
#include "core/bound.h"

#include <omp.h>
#include <pthread.h>
#include <stdlib.h>

static const double SECONDS_BETWEEN_REPORTS = 0.01;

typedef struct {
    ct_api_job job;
    ct_referee referee;
    chromatune_progress *progress;
    void *context;
    pthread_t callers_thread;
    locale_t callers_locale;
    double start;
    double next_report; /* in seconds from the start */
    bool is_stopped;
    bool has_failed; /* the referee refused an offer, and holds the cause */
} host;

static double seconds_used(const host *h) {
    return omp_get_wtime() - h->start;
}

static void report_if_due(host *h, int64_t steps) {
    if (h->progress == NULL || h->is_stopped || h->has_failed ||
        !pthread_equal(pthread_self(), h->callers_thread)) {
        return;
    }
    chromatune_result *result = h->referee.result;
    result->steps = steps;
    result->seconds = seconds_used(h);
    if (result->seconds >= h->next_report) {
        locale_t ours = uselocale(h->callers_locale);
        h->is_stopped = !h->progress(result, h->context);
        h->callers_locale = uselocale(ours);
        h->next_report = seconds_used(h) + SECONDS_BETWEEN_REPORTS;
    }
}

static void take_solution(void *context, const int32_t *coloring, int64_t steps) {
    host *h = context;
    h->has_failed = h->has_failed || !ct_referee_take_solution(&h->referee, coloring);
    h->next_report = 0;
    report_if_due(h, steps);
}

static void take_attempt(void *context, const int32_t *coloring, int64_t conflicts, int64_t steps) {
    (void)conflicts;
    (void)steps;
    host *h = context;
    h->has_failed = h->has_failed || !ct_referee_take_attempt(&h->referee, coloring);
}

static void take_bound(void *context, int32_t colors, int64_t steps) {
    (void)steps;
    host *h = context;
    h->has_failed = h->has_failed || !ct_referee_take_bound(&h->referee, colors);
}

static bool stop_requested(void *context, int64_t steps) {
    host *h = context;
    report_if_due(h, steps);
    return h->is_stopped || h->has_failed || seconds_used(h) >= h->job.cutoff;
}

static bool stop_before_search(void *context) {
    return stop_requested(context, 0);
}

static bool search(host *h) {
    const ct_graph *graph = h->referee.graph;
    chromatune_result *result = h->referee.result;
    ct_run_plan *plan = &h->job.plan;
    int32_t bound = 0;
    result->lower_bound = 1;
    if (!ct_quick_lower_bound(graph, (ct_stop){stop_before_search, h}, &bound, h->referee.error)) {
        return false;
    }
    result->lower_bound = bound;
    int32_t fewest = plan->colors > 0 ? plan->colors : bound;
    plan->enough = plan->enough > fewest ? plan->enough : fewest;
    ct_run_host calls = {.solution = take_solution,
                         .attempt = take_attempt,
                         .stop_requested = stop_requested,
                         .lower_bound = take_bound,
                         .context = h};
    ct_error failure;
    bool ok = ct_run_solver(graph, &h->job.config, plan, calls, &result->steps, &failure);
    if (!ok && !h->has_failed) {
        *h->referee.error = failure;
    }
    return ok && !h->has_failed && ct_referee_settle(&h->referee, plan->colors);
}

static bool solve(host *h, const chromatune_graph *graph, const chromatune_settings *settings) {
    ct_referee *referee = &h->referee;
    if (graph == NULL) {
        return CT_FAIL(referee->error, "the graph is NULL");
    }
    referee->graph = &graph->graph;
    referee->result = calloc(1, sizeof *referee->result);
    if (referee->result == NULL) {
        return CT_FAIL_MEMORY(referee->error);
    }
    return ct_api_job_read(&h->job, settings, referee->graph, &referee->result->notes,
                           referee->error) &&
           ct_referee_open(referee) && search(h);
}

chromatune_result *chromatune_solve(const chromatune_graph *graph,
                                    const chromatune_settings *settings,
                                    chromatune_progress *progress, void *context,
                                    chromatune_error *error) {
    ct_error cause;
    host h = {.referee = {.error = &cause},
              .progress = progress,
              .context = context,
              .callers_thread = pthread_self(),
              .callers_locale = ct_api_enter_c_locale(),
              .start = omp_get_wtime(),
              .next_report = SECONDS_BETWEEN_REPORTS};
    bool ok = solve(&h, graph, settings != NULL ? settings : &(chromatune_settings){0});
    ct_api_leave_c_locale(h.callers_locale);
    ct_referee_free(&h.referee);
    if (ok) {
        h.referee.result->seconds = seconds_used(&h);
        return h.referee.result;
    }
    chromatune_result_free(h.referee.result);
    if (cause.kind == CT_ERROR_STOPPED) {
        ct_error_set(&cause, cause.kind, "the run ended before it had any colouring");
    }
    ct_api_report(error, &cause);
    if (error != NULL && h.referee.solver_is_at_fault) {
        error->code = CHROMATUNE_ERROR_SOLVER;
    }
    return NULL;
}
