/* Names and values as text, in the order given. Command lines, CHROMATUNE_OPTIONS and
 * configuration files all become settings before anything is interpreted. */
#pragma once

#include "core/error.h"

#include <stddef.h>

typedef struct {
    char *name; /* without leading dashes */
    char *value;
} ct_setting;

/* Zero-initialise. Owns its strings. */
typedef struct {
    ct_setting *items;
    int count;
} ct_settings;

/* Copies both texts, less the name's leading dashes and any quotes around the value. */
bool ct_settings_add(ct_settings *settings, const char *name, const char *value, ct_error *error);

/* Adds all of `more`, which then overrides what was there. */
bool ct_settings_append(ct_settings *settings, const ct_settings *more, ct_error *error);

/* The last value given for `name`, or NULL. */
const char *ct_settings_get(const ct_settings *settings, const char *name);

/* The same, but NULL too if that value is absent (see below). */
const char *ct_settings_given(const ct_settings *settings, const char *name);

void ct_settings_remove(ct_settings *settings, const char *name);

void ct_settings_free(ct_settings *settings);

/* True for NA and the like, with which tuners list a parameter that has no value. */
bool ct_value_is_absent(const char *value);

/* A copy of `text` without one pair of matching quotes around it; NULL if memory ran out. */
char *ct_copy_unquoted(const char *text);
