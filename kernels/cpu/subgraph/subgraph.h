/* An induced subgraph that shrinks and keeps its degrees: what RLF, the ants that imitate it and a
 * search for a clique all choose from. Each change returns the work that it took. */
#pragma once

#include "cpu/adjacency.h"
#include "cpu/dispatch.h"
#include "cpu/random.h"

typedef struct {
    ct_adjacency *adjacency;
    ct_isa isa;
    int32_t size;
    int32_t *members; /* ascending */
    int32_t *degrees; /* by vertex, within the subgraph; only those of members mean anything */
    uint64_t *set;
    uint64_t *leaving; /* scratch */
} ct_subgraph;

/* It starts empty. */
void ct_subgraph_take(ct_subgraph *subgraph, ct_arena *arena, ct_adjacency *adjacency, ct_isa isa);

int64_t ct_subgraph_become_whole(ct_subgraph *subgraph);
int64_t ct_subgraph_become_neighborhood(ct_subgraph *subgraph, int32_t vertex);
int64_t ct_subgraph_copy(ct_subgraph *subgraph, const ct_subgraph *from);

int64_t ct_subgraph_remove(ct_subgraph *subgraph, const int32_t *vertices, int32_t count);

/* Each of these also removes `vertex` itself. */
int64_t ct_subgraph_keep_neighbors(ct_subgraph *subgraph, int32_t vertex);
int64_t ct_subgraph_remove_neighbors(ct_subgraph *subgraph, int32_t vertex);

/* The member with the greatest key, or -1 if there is none. `random` may be NULL. */
CT_INLINE int32_t ct_subgraph_best(const ct_subgraph *subgraph,
                                   uint64_t (*key_of)(const void *context, int32_t vertex),
                                   const void *context, ct_random *random) {
    int32_t best = -1;
    int32_t ties = 0;
    uint64_t best_key = 0;
    for (int32_t i = 0; i < subgraph->size; i++) {
        uint64_t key = key_of(context, subgraph->members[i]);
        if (key >= best_key) {
            ties = key > best_key ? 1 : ties + 1;
            best = ct_random_wins_tie(random, ties) ? subgraph->members[i] : best;
            best_key = key;
        }
    }
    return best;
}

/* The inside: counts every member's degree afresh. */
void ct_subgraph_recount_portable(ct_subgraph *subgraph);
void ct_subgraph_recount_avx2(ct_subgraph *subgraph);
void ct_subgraph_recount_avx512(ct_subgraph *subgraph);
