/* `chromatune tune`: check, write a scenario, run its tuner, and test the winner. */
#include "io/output_file.h"
#include "tools/chromatune/command.h"
#include "tools/chromatune/json_file.h"
#include "tools/chromatune/tune/comparison.h"
#include "tools/chromatune/tune/folder.h"
#include "tools/chromatune/tune/search.h"

#include <inttypes.h>

static const char BEST_FILE[] = "best.json";

/* Also prints it, so that a full disk does not lose the result. */
static bool save_winner(const ct_tuning *tuning, const ct_config *winner, ct_error *error) {
    ct_settings settings = {0};
    bool listed = ct_config_to_settings(winner, &settings, error);
    puts("The winner:");
    for (int i = 0; i < settings.count; i++) {
        printf("  --%s %s\n", settings.items[i].name, settings.items[i].value);
    }
    fflush(stdout);
    ct_settings_free(&settings);
    ct_output_file file;
    if (!listed || !ct_output_open(&file, ct_tuning_path(tuning, BEST_FILE).text, error)) {
        return false;
    }
    ct_json_builder builder = {0};
    cJSON *json = cJSON_CreateObject();
    ct_json_add_text(&builder, json, "solver", winner->solver->name);
    ct_json_add_config(&builder, json, winner);
    if (!ct_json_write(file.stream, &builder, json)) {
        ct_output_discard(&file);
        return CT_FAIL_MEMORY(error);
    }
    return ct_output_commit(&file, error);
}

static void print_command(const char *before, const ct_tuning *tuning, const char *file) {
    fputs(before, stdout);
    ct_write_shell_word(stdout, ct_tuning_path(tuning, file).text);
    putchar('\n');
}

static int tune(const ct_tuning *tuning) {
    printf("Tuning %s with %s in %s: at most %" PRId64 " runs on %d training graph%s.\n",
           tuning->solver->name, tuning->tuner->name, tuning->folder, tuning->runs,
           tuning->train.count, tuning->train.count > 1 ? "s" : "");
    fflush(stdout);
    ct_children children;
    ct_config winner;
    ct_error error;
    ct_children_open(&children);
    bool ok = ct_search(tuning, &children, &winner, &error) &&
              save_winner(tuning, &winner, &error) &&
              ct_compare(tuning, &winner, &children, &error);
    int interruption = ct_children_close(&children);
    if (interruption != 0) {
        fflush(stdout);
        fprintf(stderr, "chromatune: interrupted; what was done so far is in %s\n", tuning->folder);
        /* Dying of the signal tells a shell to leave its loop too. */
        raise(interruption);
        return CT_EXIT_FAILED;
    }
    if (!ok) {
        return ct_command_fail(&error);
    }
    print_command("\nTo use the winner: chromatune solve GRAPH --config ", tuning, BEST_FILE);
    return CT_EXIT_OK;
}

static int run(ct_arguments *arguments) {
    if (arguments->word_count > 0) {
        return ct_command_usage("tune", "unexpected argument '%s'", arguments->words[0]);
    }
    for (const char *const *name = (const char *const[]){"train", "test", "out", NULL};
         *name != NULL; name++) {
        const char *value = ct_settings_get(&arguments->settings, *name);
        if (value == NULL || value[0] == '\0') {
            return ct_command_usage("tune", "tune needs --%s, a folder", *name);
        }
    }
    ct_tuning tuning = {0};
    ct_notes notes = {0};
    ct_error error;
    int code = CT_EXIT_OK;
    if (!ct_tuning_read(&tuning, arguments, &notes, &error) || !ct_folder_create(&tuning, &error)) {
        code = ct_command_fail(&error);
    } else {
        ct_command_print_notes(&notes);
        if (tuning.write_only) {
            print_command("The scenario is written. To start the tuner: ", &tuning, "run");
        } else {
            code = tune(&tuning);
        }
    }
    ct_tuning_free(&tuning);
    return code;
}

const ct_command ct_tune_command = {
    .name = "tune",
    .summary = "find a solver's best parameters for your graphs, with irace or SMAC",
    .help =
        "Usage: chromatune tune --train DIR --test DIR --cutoff S --out DIR [options]\n"
        "\n"
        "Writes a scenario folder, runs a real tuner in it on the training graphs, and saves the\n"
        "winner as best.json. Then it compares the paper's settings, the default and the winner\n"
        "on the test graphs. The folder is plain: edit it, and start it again with its ./run.\n"
        "A tuning takes about runs * cutoff / jobs seconds.\n"
        "\n"
        "  --train DIR      the graphs to tune on: every file in the folder\n"
        "  --test DIR       other graphs of the same kind, which the tuner never sees\n"
        "  --cutoff S       seconds for one run; --max-steps N can stand in for it\n"
        "  --out DIR        a new or empty folder\n"
        "  --tuner T        irace (default), smac3 or smac2\n"
        "  --solver NAME    the solver to tune; by default that of 'chromatune solve'\n"
        "  --runs N         how many runs the tuner may make (default 1000)\n"
        "  --jobs N         runs at a time (default 1)\n"
        "  --seed S         for the tuner and the test runs (default 1)\n"
        "  --test-seeds N   runs of each configuration on each test graph (default 3)\n"
        "  --objective O    smooth (default), colors, gap, anytime, conflicts or runtime;\n"
        "                   gap and runtime need --target K or --targets FILE\n"
        "  --write-only     write the folder and stop\n"
        "  --venv DIR       the Python environment with SMAC3; by default CHROMATUNE_VENV,\n"
        "                   ~/.local/share/chromatune/venv or that of python3\n"
        "  --smac2 DIR      your copy of SMAC 2.10; by default CHROMATUNE_SMAC2\n"
        "\n"
        "These go to every run too (see 'chromatune solve --help'): --colors, --clock, --kernel,\n"
        "--threads, --device, --mem-limit, --hang-limit and --graph-format.\n"
        "\n"
        "Examples:\n"
        "  chromatune tune --train train --test test --cutoff 1 --jobs 4 --out tuning\n"
        "  chromatune tune --tuner smac3 --objective runtime --targets targets.csv \\\n"
        "      --train train --test test --cutoff 10 --runs 500 --out tuning-runtime\n",
    .flags = (const char *const[]){"write-only", NULL},
    .options = (const char *const[]){"tuner", "solver", "train", "test", "out", "runs", "jobs",
                                     "seed", "test-seeds", "venv", "smac2", "targets",
                                     CT_TUNING_RUN_OPTIONS, NULL},
    .run = run,
};
