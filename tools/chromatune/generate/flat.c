/* Culberson's flat graphs, at flatness 0. Every two classes of a hidden colouring get their exact
 * share of the edges, spread as evenly as possible over the vertices of both, so that degrees say
 * nothing about the colouring. */
#include "tools/chromatune/generate/planted.h"

#include <stdlib.h>

enum { TRADING_ROUNDS = 4 };

/* The members of a class, in an order that is shuffled as they are drawn. */
typedef struct {
    int32_t color, size;
    int32_t *members;
} color_class;

typedef struct {
    const ct_recipe *recipe;
    ct_random random;
    ct_edge_buffer *out;
    int32_t *members[2][2]; /* for each side of a block, and each of the two class sizes */
    int32_t *row_order;
    uint8_t *holders; /* by member: how many of two trading rows have it */
    int64_t *places;  /* the edges that a trade may exchange */
    double owed;      /* the fraction of an edge that rounding has left over */
} flat_maker;

/* The edges between two classes. A row is those of one member of the first class. */
typedef struct {
    ct_edge *edges;
    int32_t rows;
    int64_t shortest; /* the first `longer` rows have one edge more */
    int32_t longer;
} edge_block;

static int64_t row_start(const edge_block *block, int32_t row) {
    return row * block->shortest + (row < block->longer ? row : block->longer);
}

/* Deals the second class out like cards, taking the whole pack again whenever it runs out. */
static void deal(flat_maker *maker, const edge_block *block, color_class a, color_class b) {
    int32_t left = b.size;
    for (int32_t row = 0; row < block->rows; row++) {
        int32_t member = ct_draw(&maker->random, a.members, 0, a.size - row);
        int32_t barred = 0; /* the row's cards from the last pack, which lie at the bottom */
        int64_t start = row_start(block, row);
        for (int64_t i = start; i < row_start(block, row + 1); i++) {
            if (left == 0) {
                left = b.size;
                barred = (int32_t)(i - start);
            }
            block->edges[i] = (ct_edge){member, ct_draw(&maker->random, b.members, barred, left--)};
        }
    }
}

/* A Curveball trade (Strona et al., 2014): two rows shuffle the neighbours that they do not share,
 * which keeps every degree. It removes the trace of dealing, that nearby rows share none. */
static void trade(flat_maker *maker, const edge_block *block, const int32_t rows[2]) {
    ct_edge *edges = block->edges;
    int32_t count = 0;
    for (int side = 0; side < 2; side++) {
        for (int64_t i = row_start(block, rows[side]); i < row_start(block, rows[side] + 1); i++) {
            maker->holders[edges[i].to]++;
        }
    }
    for (int side = 0; side < 2; side++) {
        for (int64_t i = row_start(block, rows[side]); i < row_start(block, rows[side] + 1); i++) {
            if (maker->holders[edges[i].to] == 1) {
                maker->places[count++] = i;
            }
            maker->holders[edges[i].to] = 0;
        }
    }
    for (; count > 1; count--) {
        ct_edge *last = &edges[maker->places[count - 1]];
        ct_edge *other = &edges[maker->places[ct_random_below(&maker->random, count)]];
        int32_t member = last->to;
        last->to = other->to;
        other->to = member;
    }
}

static color_class class_of(const flat_maker *maker, int side, int32_t color) {
    int32_t size = ct_planted_class_size(maker->recipe, color);
    return (color_class){color, size, maker->members[side][size % 2]};
}

static bool add_block(flat_maker *maker, color_class a, color_class b, int64_t count) {
    ct_edge_buffer *out = maker->out;
    if (out->count + count > out->capacity &&
        !ct_edge_buffer_reserve(out, out->count + count + out->count / 8)) {
        return false;
    }
    edge_block block = {out->edges + out->count, count < a.size ? (int32_t)count : a.size,
                        count / a.size, (int32_t)(count % a.size)};
    deal(maker, &block, a, b);
    for (int32_t row = 0; row < block.rows; row++) {
        maker->row_order[row] = row;
    }
    for (int round = 0; round < TRADING_ROUNDS && count > b.size; round++) {
        ct_random_shuffle(&maker->random, maker->row_order, block.rows);
        for (int32_t i = 0; i + 1 < block.rows; i += 2) {
            trade(maker, &block, &maker->row_order[i]);
        }
    }
    for (ct_edge *edge = block.edges; edge < block.edges + count; edge++) {
        *edge = (ct_edge){ct_planted_vertex(maker->recipe, a.color, edge->from),
                          ct_planted_vertex(maker->recipe, b.color, edge->to)};
    }
    out->count += count;
    return true;
}

/* Joins a class to the classes first..end - 1, which all have one size. */
static bool join_classes(flat_maker *maker, int32_t color, int32_t first, int32_t end) {
    color_class a = class_of(maker, 0, color);
    double share = maker->recipe->density * a.size * ct_planted_class_size(maker->recipe, first);
    for (int64_t other = first; other < end; other++) {
        int64_t count = 1;
        if (share < 1) {
            /* Most pairs of classes get nothing, and there may be too many to visit. */
            other += ct_random_gap(&maker->random, share);
        } else {
            double fraction = share - floor(share) + maker->owed;
            count = (int64_t)share + (fraction >= 1);
            maker->owed = fraction - (fraction >= 1);
        }
        if (other < end && !add_block(maker, a, class_of(maker, 1, (int32_t)other), count)) {
            return false;
        }
    }
    return true;
}

static bool allocate(flat_maker *maker) {
    int32_t largest = (int32_t)(maker->recipe->vertices / maker->recipe->colors) + 1;
    maker->row_order = calloc((size_t)largest, sizeof *maker->row_order);
    maker->holders = calloc((size_t)largest, sizeof *maker->holders);
    maker->places = calloc((size_t)largest, sizeof *maker->places);
    bool ok = maker->row_order != NULL && maker->holders != NULL && maker->places != NULL;
    for (int i = 0; i < 4; i++) {
        maker->members[i / 2][i % 2] = ct_new_sequence(largest);
        ok = ok && maker->members[i / 2][i % 2] != NULL;
    }
    return ok || CT_FAIL_MEMORY(maker->out->error);
}

bool ct_generate_flat(const ct_recipe *recipe, ct_edge_buffer *out) {
    flat_maker maker = {
        .recipe = recipe, .random = ct_random_stream(recipe->seed, 0), .out = out, .owed = 0.5};
    int32_t colors = (int32_t)recipe->colors;
    int32_t larger = (int32_t)(recipe->vertices % colors);
    bool ok =
        ct_planted_start(recipe, out) &&
        ct_edge_buffer_reserve(out, llround(recipe->density * (double)ct_planted_pairs(recipe))) &&
        allocate(&maker);
    for (int32_t color = 0; ok && color < colors; color++) {
        ok = join_classes(&maker, color, color + 1, larger) &&
             join_classes(&maker, color, color < larger ? larger : color + 1, colors);
    }
    for (int i = 0; i < 4; i++) {
        free(maker.members[i / 2][i % 2]);
    }
    free(maker.row_order);
    free(maker.holders);
    free(maker.places);
    return ok && ct_planted_hide(&maker.random, out);
}
