/* Whole configurations, from a user's file and from the papers. */
#pragma once

#include "core/config.h"

/* `source` is a file or a pasted text. Run options in it are passed over. */
bool ct_config_load(const char *source, ct_config *config, ct_error *error);

/* Not every solver comes from a paper. */
bool ct_solver_has_paper(const ct_solver *solver);

/* The settings of scenarios/papers/, for a solver that has them. */
bool ct_config_of_paper(const ct_solver *solver, ct_config *config, ct_error *error);
