/* JSON files that people read and edit. */
#pragma once

#include "io/json.h"

#include <stdio.h>

/* Writes `json` with one member on each line, and frees it. Returns false if memory ran out, now or
 * while it was built; the caller checks the stream. */
bool ct_json_write(FILE *stream, const ct_json_builder *builder, cJSON *json);

/* The same for a file, which is replaced whole or not at all. */
bool ct_json_save(const char *path, const ct_json_builder *builder, cJSON *json, ct_error *error);

/* Adds `solver` and the active values to `object`, and returns that. */
cJSON *ct_json_add_solver_and_config(ct_json_builder *builder, cJSON *object,
                                     const ct_config *config);

/* Adds the values as texts, which hold them exactly, and returns `object`. */
cJSON *ct_json_add_settings(ct_json_builder *builder, cJSON *object, const ct_settings *settings);
