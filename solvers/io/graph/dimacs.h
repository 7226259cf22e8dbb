/* The part of DIMACS that the text reader, the binary reader and detection share. */
#pragma once

#include "io/graph/reader.h"

/* The words after "p" that announce a plain graph; ends with NULL. */
extern const char *const ct_dimacs_problems[];

/* Reads what follows the "p" of a problem line. */
bool ct_dimacs_problem(ct_reader *reader, ct_words *words, int64_t *edge_count);
