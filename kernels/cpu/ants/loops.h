/* Every loop of an engine, and its initialiser. */
#pragma once

#include "cpu/ants/attraction.h"
#include "cpu/ants/class_choice.h"
#include "cpu/ants/exchanges.h"

#define CT_ANT_LOOPS                                                                               \
    {                                                                                              \
        transfer, extent, rescale, draw_attractive, draw_member, prepare_exchanges,                \
            survey_exchanges, best_exchanges, draw_from_set                                        \
    }
