#include "tools/chromatune/tune/comparison.h"

#include "io/config_text.h"
#include "tools/chromatune/tune/embedded.h"
#include "tools/chromatune/tune/folder.h"
#include "tools/chromatune/tune/log_summary.h"
#include "tools/chromatune/tune/progress.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define TEST_LOG "test.jsonl"

enum { MAX_ENTRANTS = 3, MAX_ARGUMENTS = CT_MAX_OPTIONS + CT_MAX_PARAMS + 2 };

typedef struct {
    const char *title;
    ct_config config;
    bool is_repeat; /* of an earlier entrant, whose runs it shares */
} entrant;

typedef struct {
    double cost_sums[MAX_ENTRANTS];
    int64_t runs[MAX_ENTRANTS];
} graph_row;

typedef struct {
    const ct_tuning *tuning;
    entrant entrants[MAX_ENTRANTS];
    int entrant_count;
    graph_row *rows; /* by test graph */
} comparison;

static bool same_config(const ct_config *a, const ct_config *b) {
    bool same = a->solver == b->solver;
    for (int row = 0; same && row < a->solver->param_count; row++) {
        same = a->values[row] == b->values[row];
    }
    return same;
}

static void add_entrant(comparison *c, const char *title, const ct_config *config) {
    entrant added = {title, *config, false};
    for (int i = 0; i < c->entrant_count; i++) {
        added.is_repeat = added.is_repeat || same_config(config, &c->entrants[i].config);
    }
    c->entrants[c->entrant_count++] = added;
}

/* Not every solver comes from a paper. */
static bool add_paper(comparison *c, ct_error *error) {
    char path[128];
    snprintf(path, sizeof path, "scenarios/papers/%s.json", c->tuning->solver->name);
    const char *text = ct_embedded_file(path);
    if (text == NULL) {
        return true;
    }
    ct_settings settings = {0};
    ct_config config;
    bool ok = ct_config_text_parse(text, &settings, error) &&
              ct_config_from_settings(&config, &settings, NULL, NULL, error);
    if (ok) {
        add_entrant(c, "paper", &config);
    }
    ct_settings_free(&settings);
    return ok;
}

static bool start_wrapper(const ct_tuning *tuning, const ct_settings *settings,
                          ct_children *children, ct_error *error) {
    ct_path wrapper = ct_path_join(tuning->bin.text, CT_TEST_WRAPPER);
    char *arguments[MAX_ARGUMENTS] = {wrapper.text};
    int count = 1;
    for (const ct_setting *item = settings->items; count <= settings->count; item++, count++) {
        if (asprintf(&arguments[count], "--%s=%s", item->name, item->value) < 0) {
            break;
        }
    }
    bool ok = count > settings->count ? ct_children_start(children, (const char **)arguments,
                                                          tuning->folder, "/dev/null", error)
                                      : CT_FAIL_MEMORY(error);
    while (--count > 0) {
        free(arguments[count]);
    }
    return ok;
}

static bool start_run(const ct_tuning *tuning, const ct_config *config, const char *graph,
                      int64_t seed, ct_children *children, ct_error *error) {
    ct_settings settings = {0};
    bool ok = ct_settings_add(&settings, "instance", graph, error) &&
              ct_settings_add(&settings, "seed", ct_format_real((double)seed).text, error) &&
              ct_settings_add(&settings, "log", TEST_LOG, error) &&
              ct_settings_append(&settings, &tuning->run_settings, error) &&
              ct_config_to_settings(config, &settings, error) &&
              start_wrapper(tuning, &settings, children, error);
    ct_settings_free(&settings);
    return ok;
}

/* The entrants take turns, so that a busy spell of the machine falls on all of them. */
static bool run_all(const comparison *c, ct_children *children, ct_error *error) {
    const ct_tuning *tuning = c->tuning;
    const ct_config *distinct[MAX_ENTRANTS] = {&c->entrants[0].config};
    int count = 1;
    for (int i = 1; i < c->entrant_count; i++) {
        if (!c->entrants[i].is_repeat) {
            distinct[count++] = &c->entrants[i].config;
        }
    }
    int64_t per_seed = (int64_t)count * tuning->test.count;
    ct_progress_line progress = ct_progress_line_start("test", per_seed * tuning->test_seeds);
    bool ok = true;
    for (int64_t started = 0; ok && (started < progress.total || children->count > 0);) {
        int status = 0;
        if (started < progress.total && children->count < tuning->jobs) {
            ok = start_run(tuning, distinct[started % count],
                           tuning->test.graphs[started % per_seed / count].link,
                           tuning->seed + started / per_seed, children, error);
            started++;
        } else if (ct_children_wait(children, &status) == CT_CHILD_INTERRUPTED) {
            ok = CT_FAIL_STOPPED(error);
        }
        ct_progress_line_draw(&progress, started - children->count);
    }
    ct_progress_line_clear(&progress);
    return ok;
}

static bool read_config(const cJSON *record, ct_config *config) {
    ct_settings settings = {0};
    ct_error error;
    bool ok = ct_settings_add(&settings, "solver", ct_record_text(record, "solver"), &error) &&
              ct_json_to_settings(cJSON_GetObjectItemCaseSensitive(record, "config"), &settings,
                                  &error) &&
              ct_config_from_settings(config, &settings, NULL, NULL, &error);
    ct_settings_free(&settings);
    return ok;
}

static void add_record(void *context, const cJSON *record) {
    comparison *c = context;
    const ct_graph_set *test = &c->tuning->test;
    const char *instance = ct_record_text(record, "instance");
    int graph = 0;
    while (graph < test->count && strcmp(test->graphs[graph].link, instance) != 0) {
        graph++;
    }
    ct_config config;
    if (graph == test->count || !read_config(record, &config)) {
        return;
    }
    for (int i = 0; i < c->entrant_count; i++) {
        if (same_config(&config, &c->entrants[i].config)) {
            c->rows[graph].cost_sums[i] += ct_record_number(record, "reported_cost");
            c->rows[graph].runs[i]++;
        }
    }
}

/* A mean over fewer runs than the others have would not be a fair one. */
static bool collect(comparison *c, ct_error *error) {
    const ct_tuning *tuning = c->tuning;
    ct_path log = ct_tuning_path(tuning, TEST_LOG);
    ct_log_summary summary = ct_log_summarize(log.text, add_record, c);
    ct_log_summary_warn(&summary, log.text);
    for (int graph = 0; graph < tuning->test.count; graph++) {
        for (int i = 0; i < c->entrant_count; i++) {
            if (c->rows[graph].runs[i] != tuning->test_seeds) {
                ct_error_set(error, CT_ERROR_RESOURCE,
                             "%s lacks runs on %s: they were killed, or the disk is full", log.text,
                             tuning->test.graphs[graph].link);
                return false;
            }
        }
    }
    return true;
}

static void print_row(const comparison *c, int width, const char *name, const graph_row *row) {
    printf("%-*s", width, name);
    for (int i = 0; i < c->entrant_count; i++) {
        printf(" %10.4f", row->cost_sums[i] / (double)row->runs[i]);
    }
    putchar('\n');
}

static void print_table(const comparison *c) {
    const ct_tuning *tuning = c->tuning;
    const ct_graph_set *test = &tuning->test;
    int width = 0;
    for (int graph = 0; graph < test->count; graph++) {
        int length = (int)strlen(test->graphs[graph].link);
        width = length > width ? length : width;
    }
    printf("\nMean cost over %" PRId64 " seed%s (objective %s%s; lower is better):\n%-*s",
           tuning->test_seeds, tuning->test_seeds > 1 ? "s" : "",
           ct_objective_names[tuning->options.objective],
           ct_tuning_is_capped(tuning) ? ", a miss as ten cutoffs" : "", width, "graph");
    for (int i = 0; i < c->entrant_count; i++) {
        printf(" %10s", c->entrants[i].title);
    }
    putchar('\n');
    graph_row total = {0};
    for (int graph = 0; graph < test->count; graph++) {
        print_row(c, width, test->graphs[graph].link, &c->rows[graph]);
        for (int i = 0; i < c->entrant_count; i++) {
            total.cost_sums[i] += c->rows[graph].cost_sums[i];
            total.runs[i] += c->rows[graph].runs[i];
        }
    }
    print_row(c, width, "mean", &total);
    int tuned = c->entrant_count - 1;
    if (same_config(&c->entrants[tuned].config, &c->entrants[tuned - 1].config)) {
        puts("The tuner kept the default. More --runs may find something better.");
    } else if (total.cost_sums[tuned] >= total.cost_sums[tuned - 1]) {
        puts("The winner did not beat the default here. More --runs or training graphs may help.");
    }
}

bool ct_compare(const ct_tuning *tuning, const ct_config *winner, ct_children *children,
                ct_error *error) {
    comparison c = {.tuning = tuning};
    if (!add_paper(&c, error)) {
        return false;
    }
    ct_config default_config = ct_config_default(tuning->solver);
    add_entrant(&c, "default", &default_config);
    add_entrant(&c, "tuned", winner);
    c.rows = calloc((size_t)tuning->test.count, sizeof *c.rows);
    if (c.rows == NULL) {
        return CT_FAIL_MEMORY(error);
    }
    /* The tuning has taken what it wanted from there, and the rest must not reach these runs. */
    unsetenv("CHROMATUNE_OPTIONS");
    bool ok = run_all(&c, children, error) && collect(&c, error);
    if (ok) {
        print_table(&c);
    }
    free(c.rows);
    return ok;
}
