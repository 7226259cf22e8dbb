#include "io/arguments.h"

#include "core/names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static bool is_name(const char *item) {
    size_t dashes = strspn(item, "-");
    return dashes > 0 && isalpha((unsigned char)item[dashes]);
}

/* A pasted configuration starts with a name too, but goes on after a space. */
static bool is_value(const char *item) {
    return !is_name(item) || strpbrk(item, " \t\n") != NULL || ct_names_equal(item, "-inf");
}

static bool add_word(ct_arguments *arguments, const char *item, ct_error *error) {
    char *word = ct_copy_unquoted(item);
    if (word == NULL) {
        return CT_FAIL_MEMORY(error);
    }
    arguments->words[arguments->word_count++] = word;
    return true;
}

/* Reads the setting that starts at items[*at] and leaves *at on its last item. */
static bool add_setting(ct_arguments *arguments, int count, char *const *items, int *at,
                        const char *const *flags, ct_error *error) {
    const char *item = items[*at];
    const char *equals = strchr(item, '=');
    if (equals != NULL) {
        char *name = strndup(item, (size_t)(equals - item));
        bool ok = name != NULL ? ct_settings_add(&arguments->settings, name, equals + 1, error)
                               : CT_FAIL_MEMORY(error);
        free(name);
        return ok;
    }
    if (ct_names_find(flags, item + strspn(item, "-")) >= 0) {
        return ct_settings_add(&arguments->settings, item, "", error);
    }
    if (*at + 1 == count || !is_value(items[*at + 1])) {
        return CT_FAIL(error, "%s needs a value", item);
    }
    return ct_settings_add(&arguments->settings, item, items[++*at], error);
}

bool ct_arguments_parse(ct_arguments *arguments, int count, char *const *items,
                        const char *const *flags, ct_error *error) {
    arguments->words = calloc((size_t)count + 1, sizeof *arguments->words);
    if (arguments->words == NULL) {
        return CT_FAIL_MEMORY(error);
    }
    bool ok = true;
    bool only_words = false;
    ct_error later;
    for (int at = 0; at < count; at++) {
        ct_error *report = ok ? error : &later;
        if (!only_words && strcmp(items[at], "--") == 0) {
            only_words = true;
        } else if (!only_words && is_name(items[at])) {
            ok = add_setting(arguments, count, items, &at, flags, report) && ok;
        } else {
            ok = add_word(arguments, items[at], report) && ok;
        }
    }
    return ok;
}

/* Splits `text` in place, as a shell would but with no expansion. */
static bool split(char *text, char **items, int *count, ct_error *error) {
    char *write = text;
    for (const char *read = text; *read != '\0';) {
        if (isspace((unsigned char)*read) || (read[0] == '\\' && strspn(read + 1, "\r\n") > 0)) {
            read++;
            continue;
        }
        items[(*count)++] = write;
        int quote = 0;
        for (; *read != '\0' && (quote != 0 || !isspace((unsigned char)*read)); read++) {
            if (*read == quote) {
                quote = 0;
            } else if (quote == 0 && (*read == '\'' || *read == '"')) {
                quote = (unsigned char)*read;
            } else {
                read += *read == '\\' && quote != '\'' && read[1] != '\0';
                *write++ = *read;
            }
        }
        if (quote != 0) {
            return CT_FAIL(error, "a %c quote is never closed", quote);
        }
        read += *read != '\0';
        *write++ = '\0';
    }
    return true;
}

bool ct_arguments_parse_text(ct_arguments *arguments, const char *text, ct_error *error) {
    char *copy = strdup(text);
    char **items = calloc(strlen(text) / 2 + 1, sizeof *items);
    int count = 0;
    bool ok = copy != NULL && items != NULL
                  ? split(copy, items, &count, error) &&
                        ct_arguments_parse(arguments, count, items, NULL, error)
                  : CT_FAIL_MEMORY(error);
    free(items);
    free(copy);
    return ok;
}

void ct_arguments_free(ct_arguments *arguments) {
    for (int i = 0; i < arguments->word_count; i++) {
        free(arguments->words[i]);
    }
    free(arguments->words);
    ct_settings_free(&arguments->settings);
    *arguments = (ct_arguments){0};
}
