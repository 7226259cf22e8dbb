/* The `chromatune` command: finds the sub-command, checks its options and runs it. */
#include "chromatune.h"
#include "core/names.h"
#include "tools/chromatune/command.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

// clang-format off
#define COMMANDS(X) \
    X(solve) \
    X(rerun) \
    X(space) \
    X(tune) \
    X(verify) \
    X(info) \
    X(generate) \
    /* the list ends here */
// clang-format on

#define DECLARE(name) extern const ct_command ct_##name##_command;
#define LIST(name) &ct_##name##_command,

COMMANDS(DECLARE)

static const ct_command *const commands[] = {COMMANDS(LIST) NULL};

static void print_overview(FILE *stream) {
    fputs("chromatune colours graphs, and tunes its solvers with irace or SMAC.\n\n"
          "Usage: chromatune COMMAND [arguments]\n\n",
          stream);
    for (const ct_command *const *command = commands; *command != NULL; command++) {
        fprintf(stream, "  %-10s%s\n", (*command)->name, (*command)->summary);
    }
    fputs("\nA first run:\n"
          "  chromatune generate queen --size 8 --output queen8.col\n"
          "  chromatune solve queen8.col --cutoff 1 --output queen8.txt\n"
          "  chromatune verify queen8.col queen8.txt\n\n"
          "'chromatune COMMAND --help' explains each. The exit code is 0 on success, 1 for a\n"
          "failed run or check, and 2 for bad usage or input.\n",
          stream);
}

static bool asks_for_help(const char *argument) {
    return strcmp(argument, "--help") == 0 || strcmp(argument, "-help") == 0 ||
           strcmp(argument, "-h") == 0;
}

static int print_help(const ct_command *command) {
    fputs(command->help, stdout);
    if (command->more_help != NULL) {
        command->more_help();
    }
    return CT_EXIT_OK;
}

static void consider_all(ct_suggestion *suggestion, const char *const *names) {
    for (int i = 0; names != NULL && names[i] != NULL; i++) {
        ct_suggestion_consider(suggestion, names[i]);
    }
}

static bool check_names(const ct_command *command, const ct_settings *settings, ct_error *error) {
    for (int i = 0; i < settings->count; i++) {
        const ct_setting *item = &settings->items[i];
        if (ct_names_find(command->flags, item->name) >= 0) {
            if (item->value[0] != '\0') {
                return CT_FAIL(error, "--%s takes no value", item->name);
            }
        } else if (command->options != NULL && ct_names_find(command->options, item->name) < 0) {
            ct_suggestion suggestion = {.given = item->name};
            consider_all(&suggestion, command->options);
            consider_all(&suggestion, command->flags);
            ct_suggestion_report(&suggestion, "option", error);
            return false;
        }
    }
    return true;
}

static int run_command(const ct_command *command, int count, char **items) {
    for (int i = 0; i < count; i++) {
        if (asks_for_help(items[i])) {
            return print_help(command);
        }
    }
    ct_arguments arguments = {0};
    ct_error error;
    int code = ct_arguments_parse(&arguments, count, items, command->flags, &error) &&
                       check_names(command, &arguments.settings, &error)
                   ? command->run(&arguments)
                   : ct_command_usage(command->name, "%s", error.message);
    ct_arguments_free(&arguments);
    return code;
}

static int dispatch(int argc, char **argv) {
    if (argc < 2) {
        print_overview(stderr);
        return CT_EXIT_USAGE;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("chromatune %s\n", chromatune_version());
        return CT_EXIT_OK;
    }
    bool help = asks_for_help(argv[1]) || strcmp(argv[1], "help") == 0;
    if (help && argc == 2) {
        print_overview(stdout);
        return CT_EXIT_OK;
    }
    ct_suggestion suggestion = {.given = argv[help ? 2 : 1]};
    for (const ct_command *const *command = commands; *command != NULL; command++) {
        if (ct_names_equal((*command)->name, suggestion.given)) {
            return help ? print_help(*command) : run_command(*command, argc - 2, argv + 2);
        }
        ct_suggestion_consider(&suggestion, (*command)->name);
    }
    ct_error error;
    ct_suggestion_report(&suggestion, "command", &error);
    return ct_command_fail(&error);
}

int main(int argc, char **argv) {
    int code = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "chromatune: cannot write to standard output: %s\n", strerror(errno));
        return code == CT_EXIT_OK ? CT_EXIT_FAILED : code;
    }
    return code;
}
