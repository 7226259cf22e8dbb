/* The counts of the byte layout. Part of search.h, on top of one instruction set's vectors. */
#pragma once

#include "cpu/tabu/state.h"

#include <string.h>

CT_INLINE uint64_t *adjacency_of(const ct_byte_layout *b, int32_t vertex) {
    return b->adjacency + (size_t)vertex * (size_t)b->row_words;
}

CT_INLINE uint64_t *class_of(const ct_byte_layout *b, int32_t color) {
    return b->classes + (size_t)color * (size_t)b->row_words;
}

CT_INLINE uint8_t *column_of(const ct_byte_layout *b, int32_t color) {
    return b->counts + (size_t)color * b->column_bytes;
}

/* Bit i says whether the count of colour first + i at `vertex` is at most `most`, for `count`
 * colours up to 64. */
CT_INLINE uint64_t bytes_at_most(const ct_byte_layout *b, int32_t vertex, int32_t first,
                                 int32_t count, int32_t most) {
    uint64_t bits = 0;
    if (most == 1) {
        const uint64_t *low = b->low + (size_t)(vertex >> 6) * (size_t)b->low_words + first;
#pragma GCC unroll 8
        for (int32_t i = 0; i < 64; i += 8) {
            bits |= gather_bit(low + i, vertex & 63) << i;
            if (i + 8 >= count) {
                break;
            }
        }
        return bits;
    }
    const uint8_t *cell = column_of(b, first + count) + vertex;
    uint8_t limit = (uint8_t)(most + 1);
#pragma GCC unroll 8
    for (int32_t i = 0; i < count; i++) {
        cell -= b->column_bytes;
        bits += bits;
        bits += *cell < limit;
    }
    return bits;
}

/* Moves a vertex from one column to another, and marks in `crossed` the movers next to it for which
 * either count was, or now is, at most their own. */
CT_INLINE void shift_columns(const ct_byte_layout *layout, int32_t vertex, int32_t from,
                             int32_t to) {
    /* A copy, since a store of bytes would force every field to be read again. */
    const ct_byte_layout b = *layout;
    const uint64_t *adjacent = adjacency_of(&b, vertex);
    uint8_t *from_column = column_of(&b, from);
    uint8_t *to_column = column_of(&b, to);
    uint64_t *low = b.low;
#pragma GCC unroll 2
    for (size_t block = 0; block < (size_t)b.blocks; block++, low += b.low_words) {
        shift_block(adjacent + block, from_column + 64 * block, to_column + 64 * block,
                    b.limits + 64 * block, b.crossed + block, low + from, low + to);
    }
}

static bool fill_bytes(ct_tabu *t) {
    t->bytes.low_words = ct_round_up(t->colors, CT_VECTOR_WORDS);
    const ct_byte_layout b = t->bytes;
    size_t colors = (size_t)t->colors;
    memset(b.counts, 0, colors * b.column_bytes);
    memset(b.classes, 0, colors * (size_t)b.row_words * sizeof *b.classes);
    for (size_t block = 0; block < (size_t)b.blocks; block++) {
        uint64_t *low = b.low + block * (size_t)b.low_words;
        memset(low, 0, (size_t)b.low_words * sizeof *low);
        memset(low, 0xff, colors * sizeof *low);
    }
    for (int32_t v = 0; v < t->setup.graph.vertices; v++) {
        int32_t color = ct_tabu_vertex(t, v, t->words)->color;
        for (size_t block = 0; block < (size_t)b.blocks; block++) {
            raise_block(adjacency_of(&b, v) + block, column_of(&b, color) + 64 * block,
                        b.low + block * (size_t)b.low_words + color);
        }
        class_of(&b, color)[v >> 6] |= ct_bit(v);
        if (ct_tabu_is_interrupted(t, 16 * (int64_t)b.blocks)) {
            return false;
        }
    }
    return true;
}
