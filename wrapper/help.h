/* The generated parts of --help. tools/packaging/ makes the man pages and the completion from it.
 */
#pragma once

#include "core/solver.h"

#include <stdio.h>

/* Prints "  --name VALUE" and the text beside it, wrapped to 80 columns. */
void ct_help_print_row(FILE *stream, const char *name, const char *value, const char *text);

/* Prints "0 to 100", or the choices. */
void ct_help_print_values(FILE *stream, const ct_param *param);

/* Prints "share is bound or tabu", for a parameter that has a parent. */
void ct_help_print_condition(FILE *stream, const ct_solver *solver, const ct_param *param);

/* Prints the run options, then every solver with its parameters. */
void ct_help_print_settings(FILE *stream);
