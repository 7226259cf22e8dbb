#include "api/job.h"

#include "core/memory.h"
#include "cpu/threads.h"
#include "io/config_text.h"

#include <math.h>

enum { CUTOFF, MAX_STEPS, TARGET, COLORS, THREADS, MEM_LIMIT, DEVICE, GPU, REDUCE, OPTION_COUNT };
enum { NOT_GIVEN = -1 };

static const ct_param options[OPTION_COUNT] = {
    [CUTOFF] = {"cutoff", .type = CT_PARAM_REAL, .high = INFINITY, .default_value = NOT_GIVEN},
    [MAX_STEPS] = {"max-steps", .high = 0x1p53, .default_value = NOT_GIVEN},
    [TARGET] = {"target", .low = 1, .high = INT32_MAX},
    [COLORS] = {"colors", .low = 1, .high = INT32_MAX},
    [THREADS] = {"threads", .low = 1, .high = CT_MAX_WORKERS, .default_value = 1},
    [MEM_LIMIT] = {"mem-limit", .high = INT32_MAX},
    [DEVICE] = {"device", .type = CT_PARAM_CHOICE, .choices = ct_device_names},
    [GPU] = {"gpu", .high = INT32_MAX, .default_value = NOT_GIVEN},
    [REDUCE] = {"reduce", .type = CT_PARAM_CHOICE, .choices = ct_reduce_names},
};

static bool read_options(const ct_settings *all, double values[OPTION_COUNT], ct_error *error) {
    for (int i = 0; i < OPTION_COUNT; i++) {
        const char *text = ct_settings_get(all, options[i].name);
        values[i] = options[i].default_value;
        if (text != NULL &&
            !ct_param_parse(&options[i], options[i].name, text, &values[i], error)) {
            return false;
        }
    }
    return true;
}

static bool read_config(ct_api_job *job, const ct_settings *all, ct_notes *notes, ct_error *error) {
    const char *names[OPTION_COUNT + 4] = {[OPTION_COUNT] = "config", "portfolio", "seed", NULL};
    for (int i = 0; i < OPTION_COUNT; i++) {
        names[i] = options[i].name;
    }
    if (!ct_config_from_settings(&job->config, all, names, notes, error)) {
        return false;
    }
    const char *path = ct_settings_get(all, "portfolio");
    ct_portfolio_base base = {job->config.solver, all, names};
    return path == NULL || (ct_portfolio_read(&job->portfolio, path, &base, (ct_stop){0}, error) &&
                            ct_portfolio_apply(&job->portfolio, all, &job->config, error));
}

static bool interpret(ct_api_job *job, const ct_settings *all, ct_notes *notes, ct_error *error) {
    double values[OPTION_COUNT];
    if (!read_options(all, values, error) || !read_config(job, all, notes, error) ||
        !ct_check_device(job->config.solver, (ct_device)values[DEVICE], error)) {
        return false;
    }
    ct_config_settle_workers(&job->config, (int64_t)values[THREADS]);
    /* Threads beyond the cores change no result, and OpenMP exits if it cannot start one. */
    int32_t threads = (int32_t)fmin(values[THREADS], ct_core_count());
    bool counts_steps = values[MAX_STEPS] != NOT_GIVEN;
    double usual_cutoff = counts_steps ? INFINITY : CT_DEFAULT_CUTOFF;
    job->cutoff = values[CUTOFF] != NOT_GIVEN ? values[CUTOFF] : usual_cutoff;
    job->plan = (ct_run_plan){.seed = 1,
                              .colors = (int32_t)values[COLORS],
                              .enough = (int32_t)values[TARGET],
                              .max_steps = counts_steps ? (int64_t)values[MAX_STEPS] : INT64_MAX,
                              .memory_limit = (int64_t)values[MEM_LIMIT] * CT_MIB,
                              .reduce = (ct_reduce)values[REDUCE],
                              .hardware = {.isa = ct_isa_best(),
                                           .threads = threads,
                                           .device = (ct_device)values[DEVICE],
                                           .gpu = (int32_t)values[GPU]}};
    const char *seed = ct_settings_get(all, "seed");
    return seed == NULL || ct_parse_seed(seed, &job->plan.seed) ||
           CT_FAIL(error, "seed must be a 64-bit integer, not '%s'", seed);
}

bool ct_api_job_read(ct_api_job *job, const chromatune_settings *settings, const ct_graph *graph,
                     ct_notes *notes, ct_error *error) {
    if (settings->start != NULL && settings->start_vertices != graph->vertices) {
        return CT_FAIL(error, "the start has %d vertices, and the graph %d",
                       settings->start_vertices, graph->vertices);
    }
    ct_settings all = {0};
    const char *config = ct_settings_get(&settings->named, "config");
    bool ok = (config == NULL || ct_config_text_load(config, (ct_stop){0}, &all, error)) &&
              ct_settings_append(&all, &settings->named, error) &&
              interpret(job, &all, notes, error);
    ct_settings_free(&all);
    job->plan.start = settings->start;
    return ok;
}

void ct_api_job_free(ct_api_job *job) {
    ct_portfolio_free(&job->portfolio);
}
