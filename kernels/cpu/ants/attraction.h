/* Where an ant of `antiedge` goes (section 4.2 of Vamošová's thesis). */
#pragma once

#include "cpu/ants/columns.h"

static int32_t draw_attractive(const ct_attraction *view, ct_random *random) {
    const ct_attraction a = *view;
    extent_lanes found = empty_extent();
    for (size_t word = 0; word < (size_t)a.words; word++) {
        uint64_t open = a.open[word];
        uint64_t own = a.own_class[word];
        FOR_EACH_VECTOR(first) {
            size_t i = 64 * word + first;
            /* A vertex of the ant's own colour has nothing to gain, so its conflicts repel. */
            int_lanes removed = choose_ints(own >> first, same_ints(0), INTS(a.conflicts, i));
            real_lanes value = to_reals(removed - INTS(a.counts, i)) * REALS(a.greed, i) +
                               REALS(a.trail, i) * a.beta;
            REALS(a.attractiveness, i) = value;
            widen(&found, open >> first, value);
        }
    }
    ct_extent range = whole_extent(found);
    if (range.low > range.high) {
        return -1;
    }
    float bound = (range.high - range.low) * a.gamma + range.low;
    keep_at_least(a.open, a.words, a.attractiveness, bound < range.high ? bound : range.high);
    return draw_from_set(a.open, a.words, random);
}
