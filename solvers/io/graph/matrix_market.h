/* The part of Matrix Market that its reader and detection share. */
#pragma once

#include "io/text/words.h"

/* If `line` is a banner, sets `words` to what follows its "%%MatrixMarket". */
bool ct_matrix_market_banner(const char *line, ct_words *words);
