/* Shared by the tests of the CUDA colony. */
#pragma once

#include "colony_checks.h"
#include "cuda/colony_cuda.h"

static inline ct_colony *create_on_any_gpu(const ct_colony_setup *setup) {
    ct_colony *colony = NULL;
    ct_colony_fault fault;
    if (ct_colony_cuda_create(setup, CT_CUDA_ANY_DEVICE, &colony, &fault) != CT_COLONY_OK) {
        fail_msg("%s", fault.text);
    }
    return colony;
}

static inline ct_graph seeded_graph(int32_t vertices, double density) {
    ct_random random = ct_random_stream(7, 0);
    return random_graph(&random, vertices, density, 0);
}

/* A hash of the tours of three cycles, each but the first led by the pheromone of those before. */
static inline uint64_t colony_history(colony_factory create, ct_colony_setup setup) {
    colony_rig rig = open_rig(create, setup);
    uint64_t hash = 0;
    for (int cycle = 0; cycle < 3; cycle++) {
        if (cycle > 0) {
            update_and_compare(&rig);
        }
        construct_all(&rig);
        for (int32_t ant = 0; ant < setup.ants; ant++) {
            read_tour(&rig, ant);
            for (size_t step = 0; step < rig.n; step++) {
                hash = ct_mix64(hash + (uint64_t)rig.order[step]);
            }
        }
    }
    close_rig(&rig);
    return hash;
}
