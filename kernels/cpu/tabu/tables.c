/* Filling the neighbour counts of either layout from the current colouring. */
#include "cpu/tabu/state.h"

#include <string.h>

enum { WORK_BETWEEN_QUESTIONS = 1 << 20 };

bool ct_tabu_is_interrupted(ct_tabu *t, int64_t work) {
    t->work += work;
    if (t->work < WORK_BETWEEN_QUESTIONS) {
        return false;
    }
    t->work = 0;
    return t->setup.interrupted != NULL && t->setup.interrupted(t->setup.context);
}

static bool fill_lists(ct_tabu *t, bool interruptible) {
    const ct_tabu_graph *graph = &t->setup.graph;
    for (int32_t v = 0; v < graph->vertices; v++) {
        int32_t *row = t->lists.counts + (size_t)v * (size_t)t->colors;
        memset(row, 0, (size_t)t->colors * sizeof *row);
        for (int64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            row[t->color[graph->neighbors[i]]]++;
        }
        int64_t work = 8 * (graph->offsets[v + 1] - graph->offsets[v] + t->colors);
        if (interruptible && ct_tabu_is_interrupted(t, work)) {
            return false;
        }
    }
    return true;
}

static bool fill_adjacency(ct_tabu *t) {
    const ct_tabu_graph *graph = &t->setup.graph;
    ct_byte_layout *b = &t->bytes;
    for (int32_t v = 0; !b->has_adjacency && v < graph->vertices; v++) {
        uint64_t *row = b->adjacency + (size_t)v * (size_t)b->row_words;
        for (int64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            row[graph->neighbors[i] >> 6] |= ct_bit(graph->neighbors[i]);
        }
        if (ct_tabu_is_interrupted(t, 8 * (graph->offsets[v + 1] - graph->offsets[v]))) {
            return false;
        }
    }
    b->has_adjacency = true;
    return true;
}

/* Byte i of the result is bit i of `bits`. */
static uint64_t spread_byte(uint8_t bits) {
    uint64_t chosen = bits * (uint64_t)0x0101010101010101U & 0x8040201008040201U;
    return (chosen + 0x7f7f7f7f7f7f7f7fU) >> 7 & 0x0101010101010101U;
}

/* Adds a vertex's row of the adjacency to its colour's column, eight counts at a time, and keeps
 * the low levels as a counter in unary. Only x86 has this layout, so words are little-endian. */
static void add_to_column(ct_tabu *t, int32_t vertex) {
    const ct_byte_layout b = t->bytes;
    int32_t color = t->color[vertex];
    const uint64_t *adjacent = b.adjacency + (size_t)vertex * (size_t)b.row_words;
    uint8_t *column = b.counts + (size_t)color * b.column_bytes;
    size_t stride = (size_t)b.low_words;
    for (size_t block = 0; block < (size_t)b.blocks; block++) {
        uint64_t neighbors = adjacent[block];
        for (size_t part = 0; part < 8; part++) {
            uint64_t counts = 0;
            memcpy(&counts, column + 64 * block + 8 * part, sizeof counts);
            counts += spread_byte((uint8_t)(neighbors >> 8 * part));
            memcpy(column + 64 * block + 8 * part, &counts, sizeof counts);
        }
        uint64_t *low = b.low + block * CT_LOW_LEVELS * stride + color;
        for (size_t level = CT_LOW_LEVELS - 1; level > 0; level--) {
            low[level * stride] &= low[(level - 1) * stride] | ~neighbors;
        }
        low[0] &= ~neighbors;
    }
    b.classes[(size_t)color * (size_t)b.row_words + (size_t)(vertex >> 6)] |= ct_bit(vertex);
}

static bool fill_bytes(ct_tabu *t) {
    ct_byte_layout *b = &t->bytes;
    size_t colors = (size_t)t->colors;
    if (!fill_adjacency(t)) {
        return false;
    }
    b->low_words = (t->colors + 7) / 8 * 8;
    memset(b->counts, 0, colors * b->column_bytes);
    memset(b->classes, 0, colors * (size_t)b->row_words * sizeof *b->classes);
    for (size_t row = 0; row < (size_t)b->blocks * CT_LOW_LEVELS; row++) {
        uint64_t *low = b->low + row * (size_t)b->low_words;
        memset(low, 0, (size_t)b->low_words * sizeof *low);
        memset(low, 0xff, colors * sizeof *low);
    }
    for (int32_t v = 0; v < t->setup.graph.vertices; v++) {
        add_to_column(t, v);
        if (ct_tabu_is_interrupted(t, 32 * (int64_t)b->blocks)) {
            return false;
        }
    }
    return true;
}

bool ct_tabu_fill_counts(ct_tabu *t) {
    return t->uses_bytes ? fill_bytes(t) : fill_lists(t, true);
}

void ct_tabu_leave_bytes(ct_tabu *t) {
    t->uses_bytes = false;
    fill_lists(t, false);
}
