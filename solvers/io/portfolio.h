/* A portfolio: {"format": 1, "members": [configuration, ...]}. */
#pragma once

#include "io/json.h"

enum { CT_PORTFOLIO_FORMAT = 1 };

/* Zero-initialise. */
typedef struct {
    ct_config *members;
    int32_t count;
} ct_portfolio;

/* Each member is `base` with the member's own values in place, and must be for the same solver.
 * Free the portfolio afterwards, whether or not these succeed. */
bool ct_portfolio_from_members(ct_portfolio *portfolio, const cJSON *members, const ct_config *base,
                               ct_error *error);
bool ct_portfolio_read(ct_portfolio *portfolio, const char *path, const ct_config *base,
                       ct_stop stop, ct_error *error);

void ct_portfolio_free(ct_portfolio *portfolio);
