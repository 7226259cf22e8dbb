/* The commands that we print for the user to paste into a shell. */
#pragma once

#include "wrapper/options.h"

/* Prints `words`, then `path` as a word that neither a shell nor a command can misread, and ends
 * the line. */
void ct_advise(const char *words, const char *path);

/* Starts the line that tells how to use `what`, which was measured under `options`. */
void ct_advise_solve(const char *what, const ct_options *options);
