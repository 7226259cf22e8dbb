/* The scores of the exchanges (x, i) <-> (y, j) of `hz` (sections 3.3.5 and 3.3.6 of Vamošová's
 * thesis), for one x and j and every y. With N the ants on a vertex, S those on its neighbours,
 * and a = 1 if x and y are adjacent and otherwise 0, the greedy force comes to
 *
 *       N(y,i)^2 - S(y,i) + S(x,i) + a (N(x,i) - N(y,i))        the leaving force
 *     + N(x,j)^2 - S(x,j) + S(y,j) + a (N(y,j) - N(x,j)) - N(y,j)^2. */
#pragma once

#include "cpu/ants/columns.h"

static void prepare_exchanges(const ct_exchanges *view) {
    const ct_exchanges e = *view;
    const int32_t *ants = e.ants + (size_t)e.color * e.stride;
    const int32_t *around = e.ants_around + (size_t)e.color * e.stride;
    int32_t ants_here = ants[e.vertex];
    int32_t around_here = around[e.vertex];
    for (size_t word = 0; word < (size_t)e.words; word++) {
        FOR_EACH_VECTOR(first) {
            size_t y = 64 * word + first;
            int_lanes linear =
                around_here - INTS(around, y) +
                choose_ints(e.neighbors[word] >> first, ants_here - INTS(ants, y), same_ints(0));
            real_lanes there = to_reals(INTS(ants, y));
            REALS(e.leaving_force, y) = there * there + to_reals(linear);
        }
    }
}

/* The columns and the terms of x for one colour j. */
typedef struct {
    const int32_t *ants, *around;
    const float *trail, *leaving_trail;
    const uint64_t *hosts;
    int32_t ants_here;
    ct_exchange_terms here;
} returning;

CT_INLINE returning returning_color(const ct_exchanges *e, int32_t other) {
    returning r = {.ants = e->ants + (size_t)other * e->stride,
                   .around = e->ants_around + (size_t)other * e->stride,
                   .trail = e->trail + (size_t)other * e->stride,
                   .leaving_trail = e->trail + (size_t)e->color * e->stride,
                   .hosts = e->hosts + (size_t)other * (size_t)e->words};
    r.ants_here = r.ants[e->vertex];
    r.here.force = (float)r.ants_here * (float)r.ants_here - (float)r.around[e->vertex];
    r.here.trail = r.trail[e->vertex] - r.leaving_trail[e->vertex];
    return r;
}

CT_INLINE real_lanes force_at(const ct_exchanges *e, const returning *r, size_t y,
                              uint64_t adjacent) {
    int_lanes around = INTS(r->around, y);
    int_lanes linear = choose_ints(adjacent, around + (INTS(r->ants, y) - r->ants_here), around);
    real_lanes there = to_reals(INTS(r->ants, y));
    return REALS(e->leaving_force, y) + r->here.force + (to_reals(linear) - there * there);
}

CT_INLINE real_lanes trail_at(const returning *r, size_t y) {
    return REALS(r->leaving_trail, y) - REALS(r->trail, y) + r->here.trail;
}

static ct_exchange_terms survey_exchanges(const ct_exchanges *view, int32_t other,
                                          ct_exchange_terms *lowest) {
    returning r = returning_color(view, other);
    extent_lanes forces = empty_extent();
    extent_lanes trails = empty_extent();
    for (size_t word = 0; word < (size_t)view->words; word++) {
        uint64_t open = r.hosts[word] & view->partners[word];
        FOR_EACH_VECTOR(first) {
            size_t y = 64 * word + first;
            widen(&forces, open >> first, force_at(view, &r, y, view->neighbors[word] >> first));
            widen(&trails, open >> first, trail_at(&r, y));
        }
    }
    ct_extent force = whole_extent(forces);
    ct_extent trail = whole_extent(trails);
    lowest->force = force.low < lowest->force ? force.low : lowest->force;
    lowest->trail = trail.low < lowest->trail ? trail.low : lowest->trail;
    return (ct_exchange_terms){force.high, trail.high};
}

static float best_exchanges(const ct_exchanges *view, int32_t other, ct_exchange_terms weights,
                            uint64_t *best) {
    const ct_exchanges e = *view;
    returning r = returning_color(&e, other);
    extent_lanes found = empty_extent();
    for (size_t word = 0; word < (size_t)e.words; word++) {
        uint64_t open = best[word] = r.hosts[word] & e.partners[word];
        uint64_t adjacent = e.neighbors[word];
        FOR_EACH_VECTOR(first) {
            size_t y = 64 * word + first;
            real_lanes score = force_at(&e, &r, y, adjacent >> first) * weights.force +
                               trail_at(&r, y) * weights.trail;
            REALS(e.scores, y) = score;
            widen(&found, open >> first, score);
        }
    }
    float highest = highest_lane(found.high);
    keep_at_least(best, e.words, e.scores, highest);
    return highest;
}
