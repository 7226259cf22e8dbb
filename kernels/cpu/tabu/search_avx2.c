#define CT_HAS_VECTORS
#include "cpu/tabu/vectors_avx2.h"

#include "cpu/tabu/search.h"

const ct_tabu_engine ct_tabu_engine_avx2 = {load, search, mark};
