/* The byte layout's share of a move. Part of search.h, on top of one instruction set's vectors. */
#pragma once

#include "cpu/tabu/masks.h"

CT_INLINE uint64_t *low_row(const ct_byte_layout *b, int32_t block, int32_t level) {
    return b->low + ((size_t)block * CT_LOW_LEVELS + (size_t)level) * (size_t)b->low_words;
}

/* Sets `mask` to the colours whose count at `vertex` is at most `most`, which may be -1. */
CT_INLINE void bytes_at_most(const ct_tabu *t, int32_t vertex, int32_t most, uint64_t *mask,
                             int32_t words) {
    const ct_byte_layout *b = &t->bytes;
    for (int32_t word = 0; word < words; word++) {
        int32_t first = 64 * word;
        int32_t count = word + 1 < words ? 64 : t->colors - first;
        uint64_t bits = 0;
        if (CT_UNLIKELY(most >= CT_LOW_LEVELS)) {
            const uint8_t *cell = b->counts + (size_t)first * b->column_bytes + (size_t)vertex;
            for (int32_t i = count - 1; i >= 0; i--) {
                bits = 2 * bits + (cell[(size_t)i * b->column_bytes] <= most);
            }
        } else if (most >= 0) {
            bits = gather_bit(low_row(b, vertex >> 6, most) + first, count, vertex & 63);
        }
        mask[word] = bits;
    }
}

/* Updates the two columns, and marks in `crossed` the movers for which either count was or became
 * at most their own. */
CT_INLINE void shift_columns(ct_tabu *t, int32_t vertex, int32_t from, int32_t to) {
    const ct_byte_layout b = t->bytes;
    const uint64_t *adjacent = b.adjacency + (size_t)vertex * (size_t)b.row_words;
    uint8_t *from_column = b.counts + (size_t)from * b.column_bytes;
    uint8_t *to_column = b.counts + (size_t)to * b.column_bytes;
    for (int32_t block = 0; block < b.blocks; block++) {
        size_t at = 64 * (size_t)block;
        shift_block(adjacent + block, from_column + at, to_column + at, b.limits + at,
                    b.crossed + block, low_row(&b, block, 0) + from, low_row(&b, block, 0) + to,
                    (size_t)b.low_words);
    }
}
