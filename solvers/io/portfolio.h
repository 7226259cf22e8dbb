/* A portfolio: {"format": 1, "members": [configuration, ...]}. */
#pragma once

#include "io/json.h"

enum { CT_PORTFOLIO_FORMAT = 1 };

/* Zero-initialise. */
typedef struct {
    ct_config *members;
    int32_t count;
} ct_portfolio;

/* What a member for the run's solver starts from: the run's settings, among which `other_names` are
 * no parameters. */
typedef struct {
    const ct_solver *solver;
    const ct_settings *settings;
    const char *const *other_names;
} ct_portfolio_base;

/* If the base's solver `takes_portfolio`, every member must be for it. Free the portfolio
 * afterwards, whether or not these succeed. */
bool ct_portfolio_from_members(ct_portfolio *portfolio, const cJSON *members,
                               const ct_portfolio_base *base, ct_error *error);
bool ct_portfolio_read(ct_portfolio *portfolio, const char *path, const ct_portfolio_base *base,
                       ct_stop stop, ct_error *error);

/* Makes `config`, which came from `settings`, run the members. A solver that takes no portfolio
 * gives way to `auto`. The portfolio must outlive the configuration. */
bool ct_portfolio_apply(const ct_portfolio *portfolio, const ct_settings *settings,
                        ct_config *config, ct_error *error);

void ct_portfolio_free(ct_portfolio *portfolio);
