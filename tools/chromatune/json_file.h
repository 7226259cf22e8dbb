/* JSON files that people read and edit. */
#pragma once

#include "io/json.h"

#include <stdio.h>

/* Writes `json` with one member on each line, and frees it. Returns false if memory ran out, now or
 * while it was built; the caller checks the stream. */
bool ct_json_write(FILE *stream, const ct_json_builder *builder, cJSON *json);
