#include "core/dsatur.h"

#include "core/pacer.h"

#include <stdlib.h>

/* The heap orders vertices by `saturation`, then by `free_degree`, then by `rank`. Colouring a
 * vertex raises or lowers its neighbours' keys. A raise is applied at once; a drop waits until the
 * vertex reaches the top, which spares most of the sifting. */
typedef struct {
    uint64_t key; /* saturation and free degree when last placed: never below the true key */
    int32_t rank;
    int32_t vertex;
} entry;

typedef struct {
    int32_t saturation;
    int32_t free_degree;
    int32_t position;      /* in the heap, or -1 once coloured */
    uint64_t first_colors; /* which of colours 0..63 its neighbours have */
} vertex_state;

typedef struct {
    const ct_graph *graph;
    int32_t *coloring;
    vertex_state *states;
    entry *heap;
    int32_t heap_size;
    /* For colours from 64 up, a hash set per vertex: twice as many cells as it has neighbours,
     * each 0 or a colour. Sparse graphs never touch these pages. */
    int32_t *later_colors;
} dsatur;

static uint64_t true_key(const vertex_state *state) {
    return (uint64_t)state->saturation << 32 | (uint32_t)state->free_degree;
}

static bool precedes(entry a, entry b) {
    return a.key != b.key ? a.key > b.key : a.rank < b.rank;
}

static void place(dsatur *d, int32_t position, entry item) {
    d->heap[position] = item;
    d->states[item.vertex].position = position;
}

static void sift_up(dsatur *d, int32_t position, entry item) {
    for (; position > 0 && precedes(item, d->heap[(position - 1) / 2]);
         position = (position - 1) / 2) {
        place(d, position, d->heap[(position - 1) / 2]);
    }
    place(d, position, item);
}

static void sift_down(dsatur *d, int32_t position, entry item) {
    while (position < d->heap_size / 2) {
        int32_t child = 2 * position + 1;
        child += child + 1 < d->heap_size && precedes(d->heap[child + 1], d->heap[child]);
        if (!precedes(d->heap[child], item)) {
            break;
        }
        place(d, position, d->heap[child]);
        position = child;
    }
    place(d, position, item);
}

static int32_t pop(dsatur *d) {
    for (entry top = d->heap[0]; top.key != true_key(&d->states[top.vertex]); top = d->heap[0]) {
        top.key = true_key(&d->states[top.vertex]);
        sift_down(d, 0, top);
    }
    int32_t vertex = d->heap[0].vertex;
    d->heap_size--;
    sift_down(d, 0, d->heap[d->heap_size]);
    d->states[vertex].position = -1;
    return vertex;
}

/* The cell of the vertex's set that holds `color`, or the empty one where it would go. */
static int32_t *later_color_cell(const dsatur *d, int32_t vertex, int32_t color) {
    int32_t *cells = d->later_colors + 2 * d->graph->offsets[vertex];
    uint32_t size = 2 * (uint32_t)ct_graph_degree(d->graph, vertex);
    uint32_t cell = (uint32_t)color < size ? (uint32_t)color : (uint32_t)color % size;
    while (cells[cell] != 0 && cells[cell] != color) {
        cell = cell + 1 < size ? cell + 1 : 0;
    }
    return &cells[cell];
}

static int32_t lowest_free_color(const dsatur *d, int32_t vertex) {
    uint64_t free_colors = ~d->states[vertex].first_colors;
    if (free_colors != 0) {
        return __builtin_ctzll(free_colors);
    }
    int32_t color = 64;
    while (*later_color_cell(d, vertex, color) != 0) {
        color++;
    }
    return color;
}

/* Returns true if the vertex had not seen this colour. */
static bool show_color(dsatur *d, int32_t vertex, int32_t color) {
    if (color < 64) {
        uint64_t before = d->states[vertex].first_colors;
        d->states[vertex].first_colors |= (uint64_t)1 << color;
        return d->states[vertex].first_colors != before;
    }
    int32_t *cell = later_color_cell(d, vertex, color);
    bool is_new = *cell == 0;
    *cell = color;
    return is_new;
}

static void update_neighbors(dsatur *d, int32_t vertex, int32_t color) {
    for (int64_t i = d->graph->offsets[vertex]; i < d->graph->offsets[vertex + 1]; i++) {
        int32_t neighbor = d->graph->neighbors[i];
        vertex_state *state = &d->states[neighbor];
        if (state->position < 0) {
            continue;
        }
        state->free_degree--;
        if (show_color(d, neighbor, color)) {
            state->saturation++;
            entry item = d->heap[state->position];
            item.key = true_key(state);
            sift_up(d, state->position, item);
        }
    }
}

static bool color_all(dsatur *d, ct_random *random, ct_stop stop, int32_t *colors,
                      ct_error *error) {
    ct_pacer pacer = {.stop = stop, .error = error};
    for (int32_t v = 0; v < d->graph->vertices; v++) {
        int32_t rank = random != NULL ? ct_random_below(random, INT32_MAX) : v;
        d->states[v].free_degree = ct_graph_degree(d->graph, v);
        sift_up(d, d->heap_size++, (entry){true_key(&d->states[v]), rank, v});
        if (!ct_pace_step(&pacer, v)) {
            return false;
        }
    }
    *colors = 0;
    while (d->heap_size > 0) {
        int32_t vertex = pop(d);
        int32_t color = lowest_free_color(d, vertex);
        d->coloring[vertex] = color;
        *colors = color < *colors ? *colors : color + 1;
        update_neighbors(d, vertex, color);
        if (!ct_pace(&pacer, 16 + (int64_t)ct_graph_degree(d->graph, vertex))) {
            return false;
        }
    }
    return true;
}

bool ct_dsatur(const ct_graph *graph, ct_random *random, ct_stop stop, int32_t *coloring,
               int32_t *colors, ct_error *error) {
    dsatur d = {.graph = graph,
                .coloring = coloring,
                .states = calloc((size_t)graph->vertices, sizeof *d.states),
                .heap = calloc((size_t)graph->vertices, sizeof *d.heap),
                .later_colors = calloc(graph->max_degree < 64 ? 1 : 4 * (size_t)graph->edges,
                                       sizeof *d.later_colors)};
    bool ok = d.states != NULL && d.heap != NULL && d.later_colors != NULL
                  ? color_all(&d, random, stop, colors, error)
                  : CT_FAIL_MEMORY(error);
    free(d.later_colors);
    free(d.heap);
    free(d.states);
    return ok;
}
