/* Paths by value. */
#pragma once

#include <limits.h>
#include <stdio.h>

/* Longer than the system takes, so a path that had to be cut is refused and never used. */
typedef struct {
    char text[PATH_MAX + 1];
} ct_path;

/* `name` within `folder`, or `name` itself if it is absolute. */
ct_path ct_path_join(const char *folder, const char *name);

/* Follows no link: a virtual environment's python and a graph are known by their own names. */
ct_path ct_path_absolute(const char *path);

/* Writes `text` as one word of a shell command, quoted if it has to be. */
void ct_write_shell_word(FILE *stream, const char *text);
