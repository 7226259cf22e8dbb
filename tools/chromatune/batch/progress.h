/* A bar on standard error that counts runs, drawn only on a terminal. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *title;
    int64_t total;
    bool live;
    double started, drawn_at;
} ct_progress_line;

ct_progress_line ct_progress_line_start(const char *title, int64_t total);

void ct_progress_line_draw(ct_progress_line *line, int64_t done);

void ct_progress_line_clear(const ct_progress_line *line);
