/* A graph for the tests of the public API, and a check of colourings that does not use the library.
 */
#pragma once

#include <chromatune.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* The queen graph of a 6 by 6 board, which needs 7 colours. */
enum { SIDE = 6, VERTICES = SIDE * SIDE, CHROMATIC_NUMBER = 7 };

static inline bool attacks(int32_t u, int32_t v) {
    int rows = abs(u / SIDE - v / SIDE);
    int columns = abs(u % SIDE - v % SIDE);
    return u != v && (rows == 0 || columns == 0 || rows == columns);
}

static inline int make_queens(void **graph) {
    int32_t ends[2 * VERTICES * VERTICES];
    int64_t count = 0;
    for (int32_t pair = 0; pair < VERTICES * VERTICES; pair++) {
        if (attacks(pair / VERTICES, pair % VERTICES)) {
            ends[count++] = pair / VERTICES;
            ends[count++] = pair % VERTICES;
        }
    }
    *graph = chromatune_graph_from_edges(VERTICES, count / 2, ends, NULL);
    return *graph == NULL;
}

static inline int free_queens(void **graph) {
    chromatune_graph_free(*graph);
    return 0;
}

static inline void assert_legal(const chromatune_result *result) {
    const int32_t *coloring = chromatune_result_coloring(result);
    uint64_t used = 0;
    for (int32_t v = 0; v < VERTICES; v++) {
        assert_in_range(coloring[v], 0, VERTICES - 1);
        used |= (uint64_t)1 << coloring[v];
        for (int32_t u = 0; u < v; u++) {
            assert_false(attacks(u, v) && coloring[u] == coloring[v]);
        }
    }
    assert_int_equal(used, ((uint64_t)1 << chromatune_result_colors(result)) - 1);
}

/* From names and values in turn. */
#define SETTINGS(...) make_settings((const char *[]){__VA_ARGS__, NULL})

static inline chromatune_settings *make_settings(const char *const *texts) {
    chromatune_settings *settings = chromatune_settings_new(NULL);
    for (; *texts != NULL; texts += 2) {
        assert_true(chromatune_settings_set(settings, texts[0], texts[1], NULL));
    }
    return settings;
}

static inline void assert_error(const chromatune_error *error, int32_t code, const char *part) {
    if (error->code != code || strstr(error->message, part) == NULL) {
        fail_msg("expected %d with '%s', got %d: %s", code, part, error->code, error->message);
    }
}
