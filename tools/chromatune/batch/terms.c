#include "tools/chromatune/batch/terms.h"

#include "io/arguments.h"

#include <stdio.h>
#include <string.h>

static void add(ct_terms_text *apart, const char *name, const char *value) {
    size_t length = strlen(apart->text);
    snprintf(apart->text + length, sizeof apart->text - length, "%s--%s=%s", length > 0 ? " " : "",
             name, value);
}

ct_terms_text ct_terms_apart(const ct_results *results, int32_t terms, int32_t other) {
    ct_terms_text apart = {""};
    ct_arguments own = {0};
    ct_arguments theirs = {0};
    ct_error unused;
    bool parsed = ct_arguments_parse_text(&own, ct_results_terms(results, terms), &unused) &&
                  ct_arguments_parse_text(&theirs, ct_results_terms(results, other), &unused);
    for (int i = 0; parsed && i < own.settings.count; i++) {
        const ct_setting *item = &own.settings.items[i];
        const char *value = ct_settings_get(&theirs.settings, item->name);
        if (value == NULL || strcmp(value, item->value) != 0) {
            add(&apart, item->name, item->value);
        }
    }
    for (int i = 0; parsed && i < theirs.settings.count; i++) {
        if (ct_settings_get(&own.settings, theirs.settings.items[i].name) == NULL) {
            add(&apart, theirs.settings.items[i].name, "NA");
        }
    }
    ct_arguments_free(&own);
    ct_arguments_free(&theirs);
    return apart;
}
