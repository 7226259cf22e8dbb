/* JSON that programs read, one value on each line. */
#pragma once

#include "io/json.h"

#include <stdio.h>

/* Adds the notes to `object` as the array "notes". */
void ct_command_add_notes(ct_json_builder *builder, cJSON *object, const ct_notes *notes);

/* Writes `json` and frees it. Fails only if memory ran out; the caller checks the stream. */
bool ct_json_write_line(FILE *stream, const ct_json_builder *builder, cJSON *json, ct_error *error);

/* The same on standard output, as a command's answer under --json. */
bool ct_command_print_json(const ct_json_builder *builder, cJSON *object, ct_error *error);
