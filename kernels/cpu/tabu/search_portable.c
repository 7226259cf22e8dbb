#include "cpu/tabu/state.h"

/* vectors_avx512.h gives the contract. */
CT_INLINE uint64_t counts_at_most(const int32_t *counts, int32_t count, int32_t most) {
    uint64_t bits = 0;
    for (int32_t i = count - 1; i >= 0; i--) {
        bits = 2 * bits + (counts[i] <= most);
    }
    return bits;
}

#include "cpu/tabu/search.h"

const ct_tabu_engine ct_tabu_engine_portable = {load, search, mark};
