/* The public settings: text as it was given, which api/job.h interprets. */
#pragma once

#include "chromatune.h"
#include "core/settings.h"

struct chromatune_settings {
    ct_settings named;
    int32_t *start; /* normalised, or NULL */
    int32_t start_vertices;
};
