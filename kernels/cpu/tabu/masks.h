/* Keeping a vertex's masks, and the sets that follow from them, in step with the counts. Part of
 * search.h. `words` and `bytes` are constants wherever these are inlined. */
#pragma once

#include "cpu/tabu/state.h"

/* Call after any change to a vertex's masks. */
CT_INLINE void refile(ct_tabu *t, int32_t vertex, int32_t words) {
    const uint64_t *level = ct_tabu_mask(t, vertex, CT_MASK_LEVEL, words);
    const uint64_t *gain = ct_tabu_mask(t, vertex, CT_MASK_GAIN, words);
    const uint64_t *tabu = ct_tabu_mask(t, vertex, CT_MASK_TABU, words);
    uint64_t allowed = 0;
    uint64_t improving = (uint64_t)t->improving.gain[vertex];
    for (int32_t word = 0; word < words; word++) {
        allowed |= level[word] & ~tabu[word];
        improving |= gain[word];
    }
    ct_vertex_set_remove(&t->level, vertex);
    ct_vertex_set_add_if(&t->level, vertex, allowed != 0);
    if (CT_UNLIKELY(improving != 0)) {
        ct_tabu_rank(t, vertex);
    }
}

CT_INLINE void assign_bit(uint64_t *mask, int32_t color, bool value, int32_t words) {
    uint64_t *word = &mask[words == 1 ? 0 : color >> 6];
    *word = (*word & ~ct_bit(color)) | (uint64_t)value << (color & 63);
}

/* For a colour other than the vertex's own, whose count has changed. */
CT_INLINE void mend_color(ct_tabu *t, int32_t vertex, int32_t color, int32_t words, bool bytes) {
    int32_t delta = ct_tabu_count(t, vertex, color, bytes) - t->own[vertex];
    assign_bit(ct_tabu_mask(t, vertex, CT_MASK_LEVEL, words), color, delta <= 0, words);
    assign_bit(ct_tabu_mask(t, vertex, CT_MASK_GAIN, words), color, delta < 0, words);
}
