#define CT_REPAIR_SEARCH ct_repair_search_avx2
#include "cpu/repair/search.h"
