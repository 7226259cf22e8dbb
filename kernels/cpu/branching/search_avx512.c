#include "cpu/branching/search.h"

int64_t ct_branching_run_avx512(ct_branching *search, int64_t nodes) {
    return search_nodes(search, nodes);
}
