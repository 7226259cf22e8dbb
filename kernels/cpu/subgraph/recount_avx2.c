#include "cpu/subgraph/recount.h"

void ct_subgraph_recount_avx2(ct_subgraph *subgraph) {
    recount(subgraph);
}
