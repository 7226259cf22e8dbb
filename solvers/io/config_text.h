/* Configurations as users paste them (docs/protocols.md lists the forms). */
#pragma once

#include "core/settings.h"
#include "kernel.h"

/* Adds the names and values in `text`. They are not checked against any table. */
bool ct_config_text_parse(const char *text, ct_settings *settings, ct_error *error);

/* `source` is a file that holds such a text, or the text itself. */
bool ct_config_text_load(const char *source, ct_stop stop, ct_settings *settings, ct_error *error);
