#include "tools/chromatune/tune/tuning.h"

#include "core/names.h"
#include "tools/chromatune/command.h"
#include "tools/chromatune/tune/children.h"
#include "tools/chromatune/tune/folder.h"
#include "wrapper/objective.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The first is the default. */
static const ct_tuner *const tuners[] = {&ct_irace_tuner, &ct_smac3_tuner, &ct_smac2_tuner};

enum { TUNER_COUNT = sizeof tuners / sizeof(const ct_tuner *) };
enum { DEFAULT_RUNS = 1000, DEFAULT_TEST_SEEDS = 3, MAX_TEST_SEEDS = 10000 };

/* Seconds. Scenarios give times to three decimals. */
static const double SHORTEST_CUTOFF = 0.001;

static const char *const run_option_names[] = {CT_TUNING_RUN_OPTIONS, NULL};

const char *ct_option_or_variable(const ct_settings *given, const char *option,
                                  const char *variable) {
    const char *value = ct_settings_get(given, option);
    if (value != NULL) {
        return value;
    }
    value = getenv(variable);
    return value != NULL && value[0] != '\0' ? value : NULL;
}

static bool choose_tuner(ct_tuning *tuning, const char *name, ct_error *error) {
    const char *names[TUNER_COUNT + 1] = {0};
    for (int i = 0; i < TUNER_COUNT; i++) {
        names[i] = tuners[i]->name;
    }
    int index = 0;
    if (name != NULL && !ct_parse_choice("tuner", names, name, &index, error)) {
        return false;
    }
    tuning->tuner = tuners[index];
    return true;
}

static bool choose_solver(ct_tuning *tuning, const char *name, ct_error *error) {
    tuning->solver = name != NULL ? ct_solver_find(name, error) : ct_solvers[0];
    if (tuning->solver == NULL) {
        return false;
    }
    if (tuning->solver->param_count == 0) {
        return CT_FAIL(error, "%s has no parameter to tune", tuning->solver->name);
    }
    tuning->space = ct_space_create(tuning->solver, error);
    return tuning->space != NULL;
}

/* A scenario holds all of its options, so it takes its copy of the user's defaults now. */
static bool add_environment(ct_settings *given, ct_notes *notes, ct_error *error) {
    const char *text = getenv("CHROMATUNE_OPTIONS");
    ct_arguments defaults = {0};
    bool ok = text == NULL || ct_arguments_parse_text(&defaults, text, error);
    if (ok && defaults.word_count > 0) {
        ok = CT_FAIL(error, "'%s' belongs to no option", defaults.words[0]);
    }
    for (int i = 0; ok && i < defaults.settings.count; i++) {
        const ct_setting *item = &defaults.settings.items[i];
        if (ct_names_find(run_option_names, item->name) >= 0 ||
            ct_names_equal(item->name, "targets")) {
            ok = ct_settings_add(given, item->name, item->value, error);
        } else {
            ct_note(notes, "--%s in CHROMATUNE_OPTIONS does not apply to a tuning", item->name);
        }
    }
    if (!ok) {
        ct_error_set(error, error->kind, "in CHROMATUNE_OPTIONS: %s", error->message);
    }
    ct_arguments_free(&defaults);
    return ok;
}

static bool check_budget(const ct_tuning *tuning, ct_error *error) {
    const ct_options *options = &tuning->options;
    /* The wrapper's own default would make a tuning take hours without a word. */
    double cutoff = INFINITY;
    const char *text = ct_settings_get(&tuning->given, "cutoff");
    bool timed = text != NULL && ct_parse_real(text, &cutoff) && cutoff < CT_NO_CUTOFF;
    if (!timed && ct_tuning_is_capped(tuning)) {
        return CT_FAIL(error, "objective runtime needs --cutoff, the seconds for one run");
    }
    if (!timed && options->max_steps == INT64_MAX) {
        return CT_FAIL(error, "--cutoff is needed: the seconds for one run (or give --max-steps)");
    }
    return cutoff >= SHORTEST_CUTOFF ||
           CT_FAIL(error, "cutoff must be at least %g seconds, not '%s'", SHORTEST_CUTOFF, text);
}

static bool read_run_options(ct_tuning *tuning, const ct_settings *command_line, ct_notes *notes,
                             ct_error *error) {
    ct_settings *given = &tuning->given;
    ct_options *options = &tuning->options;
    bool ok = ct_settings_add(given, "objective", "smooth", error) &&
              add_environment(given, notes, error) &&
              ct_settings_append(given, command_line, error) &&
              ct_options_from_settings(options, given, error) && check_budget(tuning, error);
    for (const char *const *name = run_option_names; ok && *name != NULL; name++) {
        const char *value = ct_settings_get(given, *name);
        ok = value == NULL || ct_settings_add(&tuning->run_settings, *name, value, error);
    }
    if (!ok) {
        return false;
    }
    /* With a file of targets, each graph is checked for its own. */
    ct_options assumed = *options;
    assumed.target += options->targets != NULL;
    return ct_objective_check(&assumed, error) &&
           (options->targets == NULL ||
            ct_settings_add(&tuning->run_settings, "targets", CT_TARGETS_FILE, error));
}

static bool find_wrappers(ct_tuning *tuning, ct_error *error) {
    char *bin = tuning->bin.text;
    if (realpath("/proc/self/exe", bin) == NULL) {
        return CT_FAIL(error, "cannot find this executable: %s", strerror(errno));
    }
    strrchr(bin, '/')[1] = '\0';
    const char *needed[] = {tuning->tuner->wrapper, CT_TEST_WRAPPER};
    for (int i = 0; i < 2; i++) {
        if (access(ct_path_join(bin, needed[i]).text, X_OK) != 0) {
            return CT_FAIL(error, "%s must be beside chromatune, in %s: %s", needed[i], bin,
                           strerror(errno));
        }
    }
    return true;
}

static bool find_tuner(ct_tuning *tuning, ct_notes *notes, ct_error *error) {
    if (tuning->tuner->locate(&tuning->given, &tuning->tuner_home, error)) {
        return true;
    }
    if (tuning->write_only) {
        ct_note(notes, "%s was not found here, so check the command in %s", tuning->tuner->name,
                ct_tuning_path(tuning, "run").text);
    }
    return tuning->write_only;
}

static bool read_counts(ct_tuning *tuning, const ct_arguments *arguments, ct_error *error) {
    tuning->runs = DEFAULT_RUNS;
    tuning->jobs = tuning->seed = 1;
    tuning->test_seeds = DEFAULT_TEST_SEEDS;
    return ct_command_integer(arguments, "runs", 1, INT32_MAX, &tuning->runs, error) &&
           ct_command_integer(arguments, "jobs", 1, CT_MAX_CHILDREN, &tuning->jobs, error) &&
           ct_command_integer(arguments, "seed", 0, INT32_MAX - 1, &tuning->seed, error) &&
           ct_command_integer(arguments, "test-seeds", 1, MAX_TEST_SEEDS, &tuning->test_seeds,
                              error);
}

static bool read_graphs(ct_tuning *tuning, const ct_settings *settings, ct_notes *notes,
                        ct_error *error) {
    tuning->train.name = "train";
    tuning->test.name = "test";
    if (!ct_graph_set_read(&tuning->train, ct_settings_get(settings, "train"), &tuning->options,
                           notes, error) ||
        !ct_graph_set_read(&tuning->test, ct_settings_get(settings, "test"), &tuning->options,
                           notes, error)) {
        return false;
    }
    int seen = ct_graph_set_overlap(&tuning->test, &tuning->train);
    if (seen > 0) {
        ct_note(notes,
                "the training graphs include %d of the %d test graphs, which flatters the "
                "winner",
                seen, tuning->test.count);
    }
    return true;
}

bool ct_tuning_read(ct_tuning *tuning, const ct_arguments *arguments, ct_notes *notes,
                    ct_error *error) {
    const ct_settings *settings = &arguments->settings;
    tuning->folder = ct_settings_get(settings, "out");
    tuning->write_only = ct_command_flag(arguments, "write-only");
    /* The quick checks come first: the graphs may take minutes to read. */
    return choose_tuner(tuning, ct_settings_get(settings, "tuner"), error) &&
           choose_solver(tuning, ct_settings_get(settings, "solver"), error) &&
           read_counts(tuning, arguments, error) &&
           read_run_options(tuning, settings, notes, error) &&
           (tuning->tuner->check == NULL || tuning->tuner->check(tuning, error)) &&
           ct_folder_check(tuning->folder, error) && find_wrappers(tuning, error) &&
           find_tuner(tuning, notes, error) && read_graphs(tuning, settings, notes, error);
}

void ct_tuning_free(ct_tuning *tuning) {
    free(tuning->space);
    ct_graph_set_free(&tuning->train);
    ct_graph_set_free(&tuning->test);
    ct_settings_free(&tuning->run_settings);
    ct_settings_free(&tuning->given);
}
