#include "core/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Messages quote what users gave us. A line break in one could pass for a tuner's result line. */
static void format_line(char *line, size_t size, const char *format, va_list arguments) {
    vsnprintf(line, size, format, arguments);
    for (char *c = line; *c != '\0'; c++) {
        if ((unsigned char)*c < ' ' || *c == '\x7f') {
            *c = ' ';
        }
    }
}

void ct_error_set(ct_error *error, ct_error_kind kind, const char *format, ...) {
    char message[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    format_line(message, sizeof message, format, arguments);
    va_end(arguments);
    error->kind = kind;
    memcpy(error->message, message, strlen(message) + 1);
}

void ct_note(ct_notes *notes, const char *format, ...) {
    if (notes == NULL || notes->count == CT_MAX_NOTES) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    format_line(notes->text[notes->count++], sizeof notes->text[0], format, arguments);
    va_end(arguments);
}
