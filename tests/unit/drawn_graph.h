/* Graphs small enough to work out on paper. */
#pragma once

#include "random_graph.h"

#include <string.h>

/* `edges` is pairs of digits with a space between them, such as "01 12 20". */
static inline ct_graph drawn_graph(int32_t vertices, const char *edges) {
    ct_edge list[64];
    int64_t count = 0;
    for (size_t i = 0; i < strlen(edges); i += 3) {
        list[count++] = (ct_edge){edges[i] - '0', edges[i + 1] - '0'};
    }
    ct_graph graph;
    ct_error error;
    assert_true(ct_graph_from_edges(&graph, vertices, list, count, (ct_stop){0}, &error));
    return graph;
}

/* `digits` has one for each value, such as "0120". */
#define assert_digits(values, digits)                                                              \
    do {                                                                                           \
        char text[sizeof(digits)] = "";                                                            \
        for (size_t place = 0; place + 1 < sizeof text; place++) {                                 \
            text[place] = (char)('0' + (values)[place]);                                           \
        }                                                                                          \
        assert_string_equal(text, digits);                                                         \
    } while (0)

static inline bool are_adjacent(const ct_graph *graph, int32_t u, int32_t v) {
    for (int64_t i = graph->offsets[u]; i < graph->offsets[u + 1]; i++) {
        if (graph->neighbors[i] == v) {
            return true;
        }
    }
    return false;
}

/* The neighbours of `vertex` that have `label`. */
static inline int32_t neighbors_with(const ct_graph *graph, const int32_t *labels, int32_t vertex,
                                     int32_t label) {
    int32_t count = 0;
    for (int64_t i = graph->offsets[vertex]; i < graph->offsets[vertex + 1]; i++) {
        count += labels[graph->neighbors[i]] == label;
    }
    return count;
}
