#include "wrapper/baseline.h"

#include "io/run_log.h"
#include "wrapper/objective.h"

#include <math.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    const ct_options *options;
    ct_number_text fingerprint;
    double best;
    bool has_graph, has_other_budget;
} baseline_search;

static bool check_kind(const ct_options *options, const cJSON *record, ct_error *error) {
    const char *objective = ct_objective_names[options->objective];
    if (strcmp(ct_record_text(record, "objective"), objective) != 0) {
        return CT_FAIL(error, "the baseline's objective is %s, and this run's is %s",
                       ct_record_text(record, "objective"), objective);
    }
    return (ct_record_option(record, "target", 0) == (double)options->target &&
            ct_record_option(record, "colors", 0) == (double)options->colors) ||
           CT_FAIL(error, "the baseline has another --target or --colors than this run");
}

/* Under `runtime` a tuner varies the cutoff, and the time of a hit does not depend on it. */
static bool has_same_budget(const ct_options *options, const cJSON *record) {
    return options->objective == CT_OBJECTIVE_RUNTIME ||
           (ct_record_option(record, "cutoff", INFINITY) == options->cutoff &&
            ct_record_option(record, "max_steps", (double)INT64_MAX) == (double)options->max_steps);
}

static bool consider(void *context, const cJSON *record, ct_error *error) {
    baseline_search *search = context;
    if (!ct_record_is_result(record) ||
        strcmp(ct_record_text(record, "fingerprint"), search->fingerprint.text) != 0) {
        return true;
    }
    search->has_graph = true;
    search->has_other_budget |= !has_same_budget(search->options, record);
    if (strcmp(ct_record_text(record, "status"), ct_status_names[CT_STATUS_SUCCESS]) == 0) {
        search->best = fmin(search->best, ct_record_number(record, "cost"));
    }
    return check_kind(search->options, record, error);
}

bool ct_baseline_read(ct_request *request, const ct_graph *graph, double *cost, ct_error *error) {
    const char *path = request->options.baseline;
    *cost = INFINITY;
    if (path == NULL) {
        return true;
    }
    /* No cutoff watches this, so it must not be able to block. */
    struct stat status;
    if (strcmp(path, "-") == 0 || (stat(path, &status) == 0 && !S_ISREG(status.st_mode))) {
        return CT_FAIL(error, "baseline %s is not a regular file", path);
    }
    ct_budget before = ct_budget_start();
    baseline_search search = {&request->options, ct_format_hash(ct_graph_fingerprint(graph)),
                              .best = INFINITY};
    int64_t damaged = 0;
    if (!ct_log_walk(path, consider, &search, &damaged, error)) {
        return false;
    }
    if (damaged > 0) {
        ct_note(&request->notes, "skipped damaged lines in the baseline %s", path);
    }
    if (!search.has_graph) {
        ct_note(&request->notes, "the baseline %s has no run on this graph", path);
    } else if (search.has_other_budget) {
        ct_note(&request->notes, "the baseline %s has runs with another budget", path);
    }
    ct_budget after = ct_budget_start();
    request->budget.wall_start += after.wall_start - before.wall_start;
    request->budget.cpu_start += after.cpu_start - before.cpu_start;
    *cost = search.best;
    return true;
}

/* A missed target costs the cutoff, so only a baseline that is quicker than that covers it. */
double ct_baseline_apply(const ct_options *options, const ct_record *record, double baseline) {
    bool is_miss = options->objective == CT_OBJECTIVE_RUNTIME &&
                   record->status == CT_STATUS_TIMEOUT && record->cost < CT_FAILURE_COST;
    return record->status == CT_STATUS_SUCCESS || is_miss ? fmin(record->cost, baseline)
                                                          : record->cost;
}
