/* Small files that are parsed in one piece. */
#pragma once

#include "core/error.h"
#include "kernel.h"

/* The file as UTF-8 with plain line ends, however it was saved; NULL on failure. The caller frees
 * it. `what` names the kind of file, for the refusal of one above 16 MiB. */
char *ct_read_whole_file(const char *path, const char *what, ct_stop stop, ct_error *error);
