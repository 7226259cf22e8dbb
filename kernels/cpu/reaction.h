/* The reactive part of a tabu tenure, after Blöchliger and Zufferey (2008): it jumps after a window
 * in which the cost stayed within a narrow band, and otherwise evaporates. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { CT_REACTION_WINDOW = 1024, CT_REACTION_BAND = 1, CT_REACTION_JUMP = 10 };

typedef struct {
    int64_t term;
    int64_t low, high; /* the cost since the term last changed */
} ct_reaction;

static inline ct_reaction ct_reaction_start(void) {
    return (ct_reaction){.low = INT64_MAX};
}

/* Takes note of the cost after step number `step`, from 0. */
static inline void ct_react(ct_reaction *reaction, int64_t step, int64_t cost, int64_t most) {
    reaction->low = cost < reaction->low ? cost : reaction->low;
    reaction->high = cost > reaction->high ? cost : reaction->high;
    if ((step + 1) % CT_REACTION_WINDOW == 0) {
        bool is_stuck = reaction->high - reaction->low <= CT_REACTION_BAND;
        reaction->term += is_stuck ? CT_REACTION_JUMP : -(reaction->term > 0);
        reaction->term = reaction->term < most ? reaction->term : most;
        reaction->low = reaction->high = cost;
    }
}
