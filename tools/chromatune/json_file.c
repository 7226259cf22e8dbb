#include "tools/chromatune/json_file.h"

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
