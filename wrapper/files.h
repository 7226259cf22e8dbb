/* The files that a run writes: checked before the search, written after it. */
#pragma once

#include "io/record.h"
#include "wrapper/request.h"

/* Fails if `output` or `log` cannot be written, or would overwrite another file of the run. */
bool ct_files_check(const ct_request *request, ct_error *error);

/* Writes the colouring to `output` and the record to `log`. A failure of one does not stop the
 * other, and does not make the result any less true. */
bool ct_files_write(ct_request *request, const ct_record *record, ct_error *error);
