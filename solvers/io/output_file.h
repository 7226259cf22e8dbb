/* Output files that are replaced whole or not at all, and leave nothing behind. */
#pragma once

#include "core/error.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    char *path;      /* with links followed */
    char *temporary; /* the name under which `stream` exists, or NULL while it has none */
    bool in_place;   /* a device or a pipe, which cannot be replaced */
} ct_output_file;

/* Says whether `path` could be written, without touching it. Call it before long work. */
bool ct_output_check(const char *path, ct_error *error);

/* Write to file->stream, then commit or discard. The path "-" is standard output. */
bool ct_output_open(ct_output_file *file, const char *path, ct_error *error);

/* Puts the file in place. If any write failed, the old file stays as it was. */
bool ct_output_commit(ct_output_file *file, ct_error *error);

void ct_output_discard(ct_output_file *file);

bool ct_is_standard_output(const char *path);

/* True if both paths name one regular file, now or once it is created. */
bool ct_same_file(const char *a, const char *b);
