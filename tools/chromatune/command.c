#include "tools/chromatune/command.h"

#include "core/param.h"

#include <stdarg.h>
#include <stdio.h>

int ct_command_fail(const ct_error *error) {
    fprintf(stderr, "chromatune: %s\n", error->message);
    return error->kind == CT_ERROR_INPUT ? CT_EXIT_USAGE : CT_EXIT_FAILED;
}

int ct_command_usage(const char *command, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("chromatune: ", stderr);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fprintf(stderr, "\nSee 'chromatune %s --help'.\n", command);
    return CT_EXIT_USAGE;
}

void ct_command_print_notes(const ct_notes *notes) {
    for (int i = 0; i < notes->count; i++) {
        fprintf(stderr, "chromatune: note: %s\n", notes->text[i]);
    }
}

bool ct_command_flag(const ct_arguments *arguments, const char *name) {
    return ct_settings_get(&arguments->settings, name) != NULL;
}

static bool parse_option(const ct_arguments *arguments, const ct_param *option, double *value,
                         ct_error *error) {
    const char *text = ct_settings_get(&arguments->settings, option->name);
    return text == NULL || ct_param_parse(option, option->name, text, value, error);
}

bool ct_command_integer(const ct_arguments *arguments, const char *name, int64_t low, int64_t high,
                        int64_t *value, ct_error *error) {
    ct_param option = {
        .name = name, .type = CT_PARAM_INTEGER, .low = (double)low, .high = (double)high};
    double checked = 0;
    const char *text = ct_settings_get(&arguments->settings, name);
    /* Parsed again, since a double does not hold every 64-bit integer. */
    return parse_option(arguments, &option, &checked, error) &&
           (text == NULL || ct_parse_integer(text, value));
}

bool ct_command_real(const ct_arguments *arguments, const char *name, double low, double high,
                     double *value, ct_error *error) {
    ct_param option = {.name = name, .type = CT_PARAM_REAL, .low = low, .high = high};
    return parse_option(arguments, &option, value, error);
}
