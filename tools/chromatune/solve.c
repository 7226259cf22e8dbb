#include "tools/chromatune/command.h"
#include "tools/chromatune/single_run.h"
#include "wrapper/files.h"
#include "wrapper/help.h"

static const char help[] =
    "Usage: chromatune solve GRAPH [--solver NAME] [--name value ...] [--output FILE] [--json]\n"
    "\n"
    "Colours GRAPH (- for standard input) with as few colours as the budget allows, and\n"
    "checks the result. Ctrl-C ends the search and keeps the best colouring.\n"
    "\n"
    "  chromatune solve g.col --cutoff 60 --output g.txt     a minute, and the colouring\n"
    "  chromatune solve g.col --colors 48                    try for exactly 48\n"
    "  chromatune solve g.col --start g.txt --output g.txt   go on from where it was\n"
    "  chromatune solve g.col --config tuning/best.json      use a tuned configuration\n"
    "  chromatune solve g.col --max-steps 1e6 --seed 7       the same result on any machine\n"
    "\n"
    "  --json                    print the run record instead of a summary\n";

static void print_settings(void) {
    ct_help_print_settings(stdout);
}

static int exit_code(const ct_record *record) {
    if (record->status == CT_STATUS_SUCCESS) {
        return CT_EXIT_OK;
    }
    return record->status == CT_STATUS_ABORT ? CT_EXIT_USAGE : CT_EXIT_FAILED;
}

static int run(ct_arguments *arguments) {
    if (arguments->word_count != 1) {
        return ct_command_usage("solve", "solve takes one graph, and was given %d",
                                arguments->word_count);
    }
    bool json = ct_command_flag(arguments, "json");
    ct_settings_remove(&arguments->settings, "json");
    ct_request request = {.owns_standard_streams = json, .may_use_all_cores = true};
    ct_request_begin(&request);
    ct_outcome outcome = {0};
    ct_error error;
    bool ok = false;
    if (ct_request_read(&request, arguments->words[0], &arguments->settings, &error)) {
        ok = ct_single_run(&outcome, &request);
    } else {
        ct_outcome_refuse(&outcome, &request, &error);
        ok = ct_files_write(&request, &outcome.record, &error);
    }
    ct_print_summary(json ? NULL : ct_summary_stream(&request), &outcome.record);
    ok =
        (!json || ct_print_record(&(ct_json_builder){0}, ct_record_to_json(&outcome.record))) && ok;
    int code = exit_code(&outcome.record);
    ct_outcome_free(&outcome);
    ct_request_free(&request);
    return code == CT_EXIT_OK && !ok ? CT_EXIT_FAILED : code;
}

static const char *const flags[] = {"json", NULL};

const ct_command ct_solve_command = {.name = "solve",
                                     .summary = "colour a graph",
                                     .help = help,
                                     .more_help = print_settings,
                                     .flags = flags,
                                     .run = run};
