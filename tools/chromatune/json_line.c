#include "tools/chromatune/json_line.h"

void ct_command_add_notes(ct_json_builder *builder, cJSON *object, const ct_notes *notes) {
    cJSON *array = ct_json_add(builder, object, "notes", cJSON_CreateArray());
    for (int i = 0; i < notes->count; i++) {
        ct_json_add_text(builder, array, NULL, notes->text[i]);
    }
}

bool ct_json_write_line(FILE *stream, const ct_json_builder *builder, cJSON *json,
                        ct_error *error) {
    char *text = builder->failed ? NULL : cJSON_PrintUnformatted(json);
    cJSON_Delete(json);
    if (text == NULL) {
        return CT_FAIL_MEMORY(error);
    }
    fprintf(stream, "%s\n", text);
    cJSON_free(text);
    return true;
}

bool ct_command_print_json(const ct_json_builder *builder, cJSON *object, ct_error *error) {
    return ct_json_write_line(stdout, builder, object, error);
}
