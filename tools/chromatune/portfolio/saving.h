/* Handing a portfolio to the user. */
#pragma once

#include "core/config.h"
#include "wrapper/options.h"

bool ct_portfolio_save(const char *path, const ct_config *members, int32_t count, ct_error *error);

/* Prints the command that runs the saved portfolio, whose members were measured under `options`. */
void ct_portfolio_print_use(const char *path, const ct_config *members, int32_t count,
                            const ct_options *options);
