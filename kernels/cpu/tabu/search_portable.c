#include "cpu/tabu/search.h"

const ct_tabu_engine ct_tabu_engine_portable = {load, search, mark};
