#include "cpu/branching/search.h"

int64_t ct_branching_run_avx2(ct_branching *search, int64_t nodes) {
    return search_nodes(search, nodes);
}
