#define CT_REPAIR_SEARCH ct_repair_search_avx512
#include "cpu/repair/search.h"
