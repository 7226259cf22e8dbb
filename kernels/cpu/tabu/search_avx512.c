#define CT_HAS_VECTORS
#include "cpu/tabu/vectors_avx512.h"

#include "cpu/tabu/search.h"

const ct_tabu_engine ct_tabu_engine_avx512 = {load, search, mark};
