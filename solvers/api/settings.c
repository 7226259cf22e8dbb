#include "api/settings.h"

#include "api/boundary.h"
#include "core/coloring.h"

#include <stdlib.h>
#include <string.h>

chromatune_settings *chromatune_settings_new(chromatune_error *error) {
    chromatune_settings *settings = calloc(1, sizeof *settings);
    if (settings == NULL) {
        ct_error cause;
        (void)CT_FAIL_MEMORY(&cause);
        ct_api_report(error, &cause);
    }
    return settings;
}

/* The old value goes, so that a program can set a new seed for any number of runs. */
static bool set(chromatune_settings *settings, const char *name, const char *value,
                ct_error *error) {
    if (settings == NULL || name == NULL) {
        return CT_FAIL(error, "%s NULL", settings == NULL ? "the settings are" : "the name is");
    }
    ct_settings_remove(&settings->named, name + strspn(name, "-"));
    return value == NULL || ct_settings_add(&settings->named, name, value, error);
}

bool chromatune_settings_set(chromatune_settings *settings, const char *name, const char *value,
                             chromatune_error *error) {
    ct_error cause;
    bool ok = set(settings, name, value, &cause);
    if (!ok) {
        ct_api_report(error, &cause);
    }
    return ok;
}

static bool copy_start(int32_t vertices, const int32_t *coloring, int32_t **copy, ct_error *error) {
    if (vertices < 1) {
        return CT_FAIL(error, "a start must have at least one vertex, not %d", vertices);
    }
    for (int32_t v = 0; v < vertices; v++) {
        if (coloring[v] < 0 || coloring[v] >= vertices) {
            return CT_FAIL(error,
                           "the start gives vertex %d the colour %d, which is not in 0 to %d", v,
                           coloring[v], vertices - 1);
        }
    }
    const ct_graph of_that_size = {.vertices = vertices};
    int32_t colors = 0;
    *copy = ct_coloring_allocate(&of_that_size);
    if (*copy == NULL) {
        return CT_FAIL_MEMORY(error);
    }
    ct_coloring_copy(&of_that_size, *copy, coloring);
    return ct_coloring_normalize(&of_that_size, *copy, &colors, error);
}

bool chromatune_settings_set_start(chromatune_settings *settings, int32_t vertices,
                                   const int32_t *coloring, chromatune_error *error) {
    ct_error cause;
    int32_t *start = NULL;
    bool ok = settings != NULL ? coloring == NULL || copy_start(vertices, coloring, &start, &cause)
                               : CT_FAIL(&cause, "the settings are NULL");
    if (!ok) {
        free(start);
        ct_api_report(error, &cause);
        return false;
    }
    free(settings->start);
    settings->start = start;
    settings->start_vertices = vertices;
    return true;
}

void chromatune_settings_free(chromatune_settings *settings) {
    if (settings != NULL) {
        ct_settings_free(&settings->named);
        free(settings->start);
        free(settings);
    }
}
