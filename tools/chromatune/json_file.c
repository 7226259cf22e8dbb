#include "tools/chromatune/json_file.h"

#include "io/output_file.h"

bool ct_json_write(FILE *stream, const ct_json_builder *builder, cJSON *json) {
    char *text = builder->failed ? NULL : cJSON_Print(json);
    bool ok = text != NULL;
    if (ok) {
        fprintf(stream, "%s\n", text);
    }
    cJSON_free(text);
    cJSON_Delete(json);
    return ok;
}

bool ct_json_save(const char *path, const ct_json_builder *builder, cJSON *json, ct_error *error) {
    ct_output_file file;
    if (!ct_output_open(&file, path, error)) {
        cJSON_Delete(json);
        return false;
    }
    if (!ct_json_write(file.stream, builder, json)) {
        ct_output_discard(&file);
        return CT_FAIL_MEMORY(error);
    }
    return ct_output_commit(&file, error);
}

cJSON *ct_json_add_solver_and_config(ct_json_builder *builder, cJSON *object,
                                     const ct_config *config) {
    ct_json_add_text(builder, object, "solver", config->solver->name);
    ct_json_add_config(builder, object, config);
    return object;
}

cJSON *ct_json_add_settings(ct_json_builder *builder, cJSON *object, const ct_settings *settings) {
    for (int i = 0; i < settings->count; i++) {
        ct_json_add_text(builder, object, settings->items[i].name, settings->items[i].value);
    }
    return object;
}
