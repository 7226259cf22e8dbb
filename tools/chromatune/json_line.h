/* The answer of a command under --json. */
#pragma once

#include "io/json.h"

/* Adds the notes to `object` as the array "notes". */
void ct_command_add_notes(ct_json_builder *builder, cJSON *object, const ct_notes *notes);

/* Prints `object` as one line of standard output, and frees it. */
bool ct_command_print_json(const ct_json_builder *builder, cJSON *object, ct_error *error);
