/* Graphs after Leighton (1979): cliques laid over a hidden colouring with k colours. The first
 * clique has k vertices, so the chromatic number is exactly k. The cliques are drawn from our own
 * random stream, where Leighton used a linear congruence. */
#include "tools/chromatune/generate/planted.h"

#include <inttypes.h>
#include <stdlib.h>

/* Past this many tries per edge the graph is nearly full, and cliques find few new edges. */
enum { TRIES_PER_EDGE = 3 };

typedef struct {
    const ct_recipe *recipe;
    ct_random random;
    ct_edge_buffer *out;
    int64_t wanted, tries;
    uint64_t *slots; /* a hash set of the edges; 0 is empty */
    uint64_t slot_count;
    int32_t *colors, *clique;
} leighton_maker;

static uint64_t key_of(int32_t u, int32_t v) {
    return u < v ? (uint64_t)u << 32 | (uint32_t)v : (uint64_t)v << 32 | (uint32_t)u;
}

static uint64_t *find_slot(const leighton_maker *maker, uint64_t key) {
    uint64_t at = ct_mix64(key) % maker->slot_count;
    while (maker->slots[at] != 0 && maker->slots[at] != key) {
        at = at + 1 < maker->slot_count ? at + 1 : 0;
    }
    return &maker->slots[at];
}

/* Stops short when the graph has all its edges; room for those is reserved. */
static void add_clique(leighton_maker *maker, int32_t size) {
    const ct_recipe *recipe = maker->recipe;
    ct_edge_buffer *out = maker->out;
    for (int32_t i = 0; i < size; i++) {
        int32_t color = ct_draw(&maker->random, maker->colors, 0, (int32_t)recipe->colors - i);
        int32_t member = ct_random_below(&maker->random, ct_planted_class_size(recipe, color));
        maker->clique[i] = ct_planted_vertex(recipe, color, member);
        for (int32_t j = 0; j < i && out->count < maker->wanted; j++, maker->tries++) {
            uint64_t key = key_of(maker->clique[j], maker->clique[i]);
            uint64_t *slot = find_slot(maker, key);
            if (*slot == 0) {
                *slot = key;
                out->edges[out->count++] = (ct_edge){maker->clique[j], maker->clique[i]};
            }
        }
    }
}

/* Size s has probability proportional to 1 / (s (s - 1)), so every size lays as many edges. */
static int32_t draw_size(leighton_maker *maker) {
    double colors = (double)maker->recipe->colors;
    double size = 1 + 1 / (1 - ct_random_unit(&maker->random) * (1 - 1 / colors));
    return (int32_t)fmin(size, colors);
}

/* Chooses the remaining edges among all the free pairs, in one pass. */
static void fill_up(leighton_maker *maker) {
    ct_edge_buffer *out = maker->out;
    int64_t colors = maker->recipe->colors;
    int64_t free_pairs = ct_planted_pairs(maker->recipe) - out->count;
    for (int32_t v = 1; v < out->vertices && out->count < maker->wanted; v++) {
        for (int32_t u = 0; u < v; u++) {
            if ((v - u) % colors != 0 && *find_slot(maker, key_of(u, v)) == 0 &&
                ct_random_unit(&maker->random) * (double)free_pairs-- <
                    (double)(maker->wanted - out->count)) {
                out->edges[out->count++] = (ct_edge){u, v};
            }
        }
    }
}

static bool check_edges(const ct_recipe *recipe, int64_t wanted, ct_error *error) {
    int64_t least = ct_pairs(recipe->colors);
    int64_t most = ct_planted_pairs(recipe);
    return (wanted >= least && wanted <= most) ||
           CT_FAIL(error,
                   "a Leighton graph of %" PRId64 " vertices and %" PRId64 " colours has %" PRId64
                   " to %" PRId64 " edges, not %" PRId64,
                   recipe->vertices, recipe->colors, least, most, wanted);
}

bool ct_generate_leighton(const ct_recipe *recipe, ct_edge_buffer *out) {
    leighton_maker maker = {
        .recipe = recipe, .random = ct_random_stream(recipe->seed, 0), .out = out};
    maker.wanted = recipe->edges >= 0
                       ? recipe->edges
                       : llround(recipe->density * (double)ct_pairs(recipe->vertices));
    maker.slot_count = 2 * (uint64_t)maker.wanted + 1;
    out->other_bytes = (double)maker.slot_count * sizeof *maker.slots;
    if (!ct_planted_start(recipe, out) || !check_edges(recipe, maker.wanted, out->error) ||
        !ct_edge_buffer_reserve(out, maker.wanted)) {
        return false;
    }
    maker.slots = calloc(maker.slot_count, sizeof *maker.slots);
    maker.colors = ct_new_sequence((int32_t)recipe->colors);
    maker.clique = calloc((size_t)recipe->colors, sizeof *maker.clique);
    bool ok = (maker.slots != NULL && maker.colors != NULL && maker.clique != NULL) ||
              CT_FAIL_MEMORY(out->error);
    if (ok) {
        add_clique(&maker, (int32_t)recipe->colors);
        while (out->count < maker.wanted && maker.tries < TRIES_PER_EDGE * maker.wanted) {
            add_clique(&maker, draw_size(&maker));
        }
        fill_up(&maker);
    }
    free(maker.slots);
    free(maker.colors);
    free(maker.clique);
    return ok && ct_planted_hide(&maker.random, out);
}
