#include "cpu/subgraph/recount.h"

void ct_subgraph_recount_portable(ct_subgraph *subgraph) {
    recount(subgraph);
}
