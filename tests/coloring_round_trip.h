/* The promise of a colouring file: whatever the vertices are called, it reads back. */
#pragma once

#include "io/coloring_file.h"
#include "tests/memory_file.h"

#include <string.h>

/* `coloring` uses every label from 0 to its largest. */
static inline bool coloring_round_trips(const ct_graph *graph, const int32_t *coloring) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    int32_t *again = calloc((size_t)graph->vertices, sizeof *again);
    if (stream == NULL || again == NULL) {
        abort();
    }
    ct_coloring_write(stream, graph, coloring);
    fclose(stream);
    ct_error error = {0};
    bool same = ct_coloring_read(memory_file(text, size), graph, (ct_stop){0}, again, &error) &&
                memcmp(coloring, again, (size_t)graph->vertices * sizeof *again) == 0;
    if (!same) {
        fprintf(stderr, "did not read back (%s):\n%s", error.message, text);
    }
    free(again);
    free(text);
    return same;
}
