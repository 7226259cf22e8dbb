#include "wrapper/objective.h"

#include "core/coloring.h"
#include "core/verify.h"

#include <math.h>
#include <stdlib.h>

int32_t ct_objective_target(const ct_options *options) {
    return (int32_t)(options->target > 0 ? options->target : options->colors);
}

bool ct_objective_check(const ct_options *options, ct_error *error) {
    ct_objective objective = options->objective;
    bool needs_target = objective == CT_OBJECTIVE_GAP || objective == CT_OBJECTIVE_RUNTIME;
    if (needs_target && ct_objective_target(options) == 0) {
        return CT_FAIL(error, "objective %s needs a target: give --target or --targets",
                       ct_objective_names[objective]);
    }
    if (objective == CT_OBJECTIVE_CONFLICTS && options->colors == 0) {
        return CT_FAIL(error, "objective conflicts needs --colors");
    }
    return true;
}

typedef struct {
    ct_ledger *ledger;
    ct_record *record;
    ct_verdict attempt; /* colors is 0 if there is none */
    int32_t *scratch;
    ct_error *error;
} settlement;

static bool adopt(settlement *s, const int32_t *coloring) {
    return ct_ledger_replace_solution(s->ledger, coloring, s->record->runtime, s->record->steps,
                                      s->error);
}

static bool repair_attempt(settlement *s) {
    const ct_graph *graph = s->ledger->graph;
    ct_coloring_copy(graph, s->scratch, s->ledger->attempt);
    return ct_coloring_repair(graph, s->scratch, s->error) && adopt(s, s->scratch);
}

/* Leaves in `scratch` a colouring with at most `colors` colours, which is fewer than the solution
 * has, and records its conflicts. It is the solver's attempt, or else the solution with its
 * smallest classes dissolved. */
static bool count_conflicts_at(settlement *s, int32_t colors) {
    const ct_graph *graph = s->ledger->graph;
    ct_verdict verdict = s->attempt;
    bool has_attempt = verdict.colors > 0 && verdict.colors <= colors;
    ct_coloring_copy(graph, s->scratch, has_attempt ? s->ledger->attempt : s->ledger->solution);
    if (!has_attempt && (!ct_coloring_dissolve(graph, s->scratch, colors, s->error) ||
                         !ct_verify(graph, s->scratch, &verdict, s->error))) {
        return false;
    }
    s->record->conflicts = verdict.conflicts;
    s->record->conflict_colors = colors;
    return true;
}

/* With no conflict at one colour fewer, that is the solution. A run that was cut short can have
 * thousands of such classes, and a pass over the graph for each would take far too long. */
static bool settle_smooth(settlement *s) {
    while (s->ledger->colors > s->record->lower_bound) {
        if (!count_conflicts_at(s, s->ledger->colors - 1)) {
            return false;
        }
        if (s->record->conflicts > 0) {
            break;
        }
        if (!ct_coloring_shrink(s->ledger->graph, s->scratch, s->error) || !adopt(s, s->scratch)) {
            return false;
        }
    }
    return true;
}

static bool settle(settlement *s, const ct_options *options) {
    ct_ledger *ledger = s->ledger;
    if (ledger->has_attempt && !ct_verify(ledger->graph, ledger->attempt, &s->attempt, s->error)) {
        return false;
    }
    if (ledger->colors == 0 && !repair_attempt(s)) {
        return false;
    }
    if (options->objective == CT_OBJECTIVE_SMOOTH || options->objective == CT_OBJECTIVE_GAP) {
        return settle_smooth(s);
    }
    if (options->colors == 0 || ledger->colors <= options->colors) {
        return true;
    }
    return count_conflicts_at(s, (int32_t)options->colors) &&
           (s->record->conflicts > 0 || adopt(s, s->scratch));
}

/* The ledger checked the solution change by change. This checks the very array that is reported. */
static bool verify_finally(ct_ledger *ledger, ct_record *record, ct_error *error) {
    int32_t labels = 0;
    ct_verdict verdict;
    if (!ct_coloring_normalize(ledger->graph, ledger->solution, &labels, error) ||
        !ct_verify(ledger->graph, ledger->solution, &verdict, error)) {
        return false;
    }
    if (!ct_verdict_is_legal(&verdict) || verdict.colors != ledger->colors) {
        return CT_FAIL(error, "the best colouring failed its final check");
    }
    if (verdict.colors < record->lower_bound) {
        return CT_FAIL(error, "the solver claimed a lower bound of %d, but %d colours suffice",
                       record->lower_bound, verdict.colors);
    }
    record->coloring = ledger->solution;
    record->colors = verdict.colors;
    record->trace = ledger->trace;
    record->trace_length = ledger->trace_length;
    return true;
}

/* Averages over the cutoff or, if there is none, over the step budget. A run that ends early keeps
 * its colours for the rest. */
static double anytime_cost(const ct_options *options, const ct_record *record) {
    bool timed = isfinite(options->cutoff);
    double budget = timed ? options->cutoff : (double)options->max_steps;
    if (budget <= 0) {
        return record->colors;
    }
    double colors = record->graph->max_degree + 1.0;
    double since = 0;
    double area = 0;
    for (int32_t i = 0; i < record->trace_length; i++) {
        double at = fmin(timed ? record->trace[i].seconds : (double)record->trace[i].steps, budget);
        area += colors * (at - since);
        since = at;
        colors = record->trace[i].colors;
    }
    return (area + colors * (budget - since)) / budget;
}

static void score_runtime(const ct_options *options, ct_record *record) {
    for (int32_t i = 0; i < record->trace_length; i++) {
        if (record->trace[i].colors <= ct_objective_target(options) &&
            record->trace[i].seconds <= options->cutoff) {
            record->cost = record->trace[i].seconds;
            return;
        }
    }
    ct_objective_score_nothing(options, record);
}

void ct_objective_score_nothing(const ct_options *options, ct_record *record) {
    /* A cutoff of 0 as a cost would make the run that did nothing the fastest of all. */
    bool costs_cutoff = options->objective == CT_OBJECTIVE_RUNTIME && options->cutoff > 0;
    record->status = CT_STATUS_TIMEOUT;
    record->cost = costs_cutoff ? options->cutoff : CT_FAILURE_COST;
}

static void set_cost(const ct_options *options, ct_record *record) {
    double conflicts = (double)record->conflicts;
    double smooth = record->colors + conflicts / (conflicts + record->graph->vertices);
    double target = ct_objective_target(options);
    record->status = CT_STATUS_SUCCESS;
    switch ((ct_objective)options->objective) {
    case CT_OBJECTIVE_COLORS:
        record->cost = record->colors;
        break;
    case CT_OBJECTIVE_SMOOTH:
        record->cost = smooth;
        break;
    case CT_OBJECTIVE_GAP:
        record->cost = (smooth - target) / target;
        break;
    case CT_OBJECTIVE_RUNTIME:
        score_runtime(options, record);
        break;
    case CT_OBJECTIVE_ANYTIME:
        record->cost = anytime_cost(options, record);
        break;
    case CT_OBJECTIVE_CONFLICTS:
        record->cost = conflicts;
        break;
    }
}

bool ct_objective_score(const ct_options *options, ct_ledger *ledger, ct_record *record,
                        ct_error *error) {
    if (ledger->colors == 0 && !ledger->has_attempt) {
        ct_objective_score_nothing(options, record);
        return true;
    }
    settlement s = {ledger, record, .scratch = ct_coloring_allocate(ledger->graph), .error = error};
    bool ok = s.scratch != NULL ? settle(&s, options) : CT_FAIL_MEMORY(error);
    free(s.scratch);
    if (!ok || !verify_finally(ledger, record, error)) {
        return false;
    }
    set_cost(options, record);
    return true;
}
