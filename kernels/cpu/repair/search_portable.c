#define CT_REPAIR_SEARCH ct_repair_search_portable
#include "cpu/repair/search.h"
