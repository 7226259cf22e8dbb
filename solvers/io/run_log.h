/* Run logs: JSON Lines files to which any number of processes append. */
#pragma once

#include "core/error.h"

#include <cJSON.h>
#include <stdint.h>
#include <stdio.h>

/* Opens or creates a log for ct_log_append, and returns its descriptor or -1. */
int ct_log_open(const char *path, ct_error *error);

/* Adds one whole line, which no torn line before it can spoil. `path` is for the message. */
bool ct_log_append(int descriptor, const char *path, const cJSON *record, ct_error *error);

/* Initialise `stream`; zero the rest. */
typedef struct {
    FILE *stream;
    int64_t line; /* the number of the line last read */
    char *text;
    size_t capacity;
} ct_log_reader;

/* Reads the next line that is not blank, or returns false at the end. `*record` is the caller's to
 * delete, or NULL if the line is damaged: warn, and read on. */
bool ct_log_read(ct_log_reader *reader, cJSON **record);

/* Leaves the stream open. */
void ct_log_reader_free(ct_log_reader *reader);
