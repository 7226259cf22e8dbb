/* The one parser of command lines. -name v, --name v and --name=v are the same. */
#pragma once

#include "core/settings.h"

/* Zero-initialise. Owns its strings. */
typedef struct {
    ct_settings settings;
    char **words; /* the arguments that are neither a name nor its value, unquoted */
    int word_count;
} ct_arguments;

/* A name is dashes and then a letter, so "-1" and "-" are words, as is everything after "--".
 * The names in `flags` (NULL-terminated, or NULL) take no value; a bare one gets the value "".
 * After an error the rest is still parsed, so that a protocol can echo the seed. */
bool ct_arguments_parse(ct_arguments *arguments, int count, char *const *items,
                        const char *const *flags, ct_error *error);

/* The same for one string, split at white space outside quotes. */
bool ct_arguments_parse_text(ct_arguments *arguments, const char *text, ct_error *error);

void ct_arguments_free(ct_arguments *arguments);
