#include "core/settings.h"

#include "core/names.h"

#include <stdlib.h>
#include <string.h>

/* Far above any real space, and low enough that quadratic look-ups stay instant. */
enum { MAX_SETTINGS = 4096 };

char *ct_copy_unquoted(const char *text) {
    size_t length = strlen(text);
    bool quoted = length >= 2 && (text[0] == '\'' || text[0] == '"') && text[length - 1] == text[0];
    return quoted ? strndup(text + 1, length - 2) : strdup(text);
}

/* Takes over both strings, which may be NULL after a failed copy. */
static bool adopt(ct_settings *settings, char *name, char *value, ct_error *error) {
    bool full = settings->count == MAX_SETTINGS;
    ct_setting *items = NULL;
    if (!full && name != NULL && value != NULL) {
        items = realloc(settings->items, (size_t)(settings->count + 1) * sizeof *items);
    }
    if (items == NULL) {
        free(name);
        free(value);
        return full ? CT_FAIL(error, "more than %d settings", MAX_SETTINGS) : CT_FAIL_MEMORY(error);
    }
    items[settings->count++] = (ct_setting){name, value};
    settings->items = items;
    return true;
}

bool ct_settings_add(ct_settings *settings, const char *name, const char *value, ct_error *error) {
    return adopt(settings, strdup(name + strspn(name, "-")), ct_copy_unquoted(value), error);
}

bool ct_settings_append(ct_settings *settings, const ct_settings *more, ct_error *error) {
    for (int i = 0; i < more->count; i++) {
        if (!adopt(settings, strdup(more->items[i].name), strdup(more->items[i].value), error)) {
            return false;
        }
    }
    return true;
}

const char *ct_settings_get(const ct_settings *settings, const char *name) {
    for (int i = settings->count - 1; i >= 0; i--) {
        if (ct_names_equal(settings->items[i].name, name)) {
            return settings->items[i].value;
        }
    }
    return NULL;
}

const char *ct_settings_given(const ct_settings *settings, const char *name) {
    const char *value = ct_settings_get(settings, name);
    return value != NULL && !ct_value_is_absent(value) ? value : NULL;
}

void ct_settings_remove(ct_settings *settings, const char *name) {
    int kept = 0;
    for (int i = 0; i < settings->count; i++) {
        ct_setting item = settings->items[i];
        if (ct_names_equal(item.name, name)) {
            free(item.name);
            free(item.value);
        } else {
            settings->items[kept++] = item;
        }
    }
    settings->count = kept;
}

void ct_settings_free(ct_settings *settings) {
    for (int i = 0; i < settings->count; i++) {
        free(settings->items[i].name);
        free(settings->items[i].value);
    }
    free(settings->items);
    *settings = (ct_settings){0};
}

bool ct_value_is_absent(const char *value) {
    /* Not "none" in lower case, which is a choice of some parameters. */
    return strcmp(value, "NA") == 0 || strcmp(value, "<NA>") == 0 || strcmp(value, "None") == 0;
}
