/* The stated limits on input (docs/formats.md). Past one, a file is bad input. */
#pragma once

#include "core/memory.h"

#define CT_MAX_VERTICES ((int64_t)100000000)
#define CT_MAX_EDGES ((int64_t)2000000000) /* as listed, with loops and repeats */
#define CT_MAX_FILE_BYTES (65536 * CT_MIB) /* unpacked */
#define CT_MAX_LINE_BYTES CT_MIB
#define CT_MAX_METIS_LINE_BYTES (1024 * CT_MIB) /* such a line holds all of a vertex's edges */
#define CT_MAX_PREAMBLE_BYTES (16 * CT_MIB)     /* comments and blank lines before the data */

/* Graphs pack about 4 to 1. Past the allowance, this ratio stops a small file that unpacks for
 * minutes. */
#define CT_MAX_GZIP_RATIO 100
#define CT_GZIP_ALLOWANCE_BYTES (256 * CT_MIB)
