/* The JSON that ConfigSpace, and so SMAC3, reads. Booleans are the choices "false" and "true", as
 * in the other formats. */
#include "tools/chromatune/json_file.h"
#include "tools/chromatune/space/space.h"

static const double FORMAT_VERSION = 0.4;

static void add_choices(ct_json_builder *builder, cJSON *object, const char *key,
                        const ct_param *param, uint32_t mask) {
    cJSON *list = ct_json_add(builder, object, key, cJSON_CreateArray());
    const char *const *choices = ct_param_choices(param);
    for (int i = 0; choices[i] != NULL; i++) {
        if (mask >> i & 1) {
            ct_json_add_text(builder, list, NULL, choices[i]);
        }
    }
}

static void add_hyperparameter(ct_json_builder *builder, cJSON *list,
                               const ct_dimension *dimension) {
    const ct_param *param = &dimension->param;
    cJSON *object = ct_json_add(builder, list, NULL, cJSON_CreateObject());
    ct_json_add_text(builder, object, "name", dimension->name.text);
    if (ct_param_choices(param) != NULL) {
        ct_json_add_text(builder, object, "type", "categorical");
        add_choices(builder, object, "choices", param, UINT32_MAX);
        ct_json_add(builder, object, "weights", cJSON_CreateNull());
        ct_json_add_text(builder, object, "default_value",
                         ct_param_format(param, param->default_value).text);
    } else {
        ct_json_add_text(builder, object, "type",
                         param->type == CT_PARAM_INTEGER ? "uniform_int" : "uniform_float");
        ct_json_add_number(builder, object, "lower", param->low);
        ct_json_add_number(builder, object, "upper", param->high);
        ct_json_add(builder, object, "log", cJSON_CreateBool(param->log_scale));
        ct_json_add_number(builder, object, "default_value", param->default_value);
    }
    ct_json_add(builder, object, "meta", cJSON_CreateNull());
}

static void add_condition(ct_json_builder *builder, cJSON *list, const ct_dimension *child,
                          const ct_dimension *parent) {
    cJSON *object = ct_json_add(builder, list, NULL, cJSON_CreateObject());
    ct_json_add_text(builder, object, "type", "IN");
    ct_json_add_text(builder, object, "child", child->name.text);
    ct_json_add_text(builder, object, "parent", parent->name.text);
    add_choices(builder, object, "values", &parent->param, child->param.parent_values);
}

bool ct_space_write_configspace(FILE *stream, const ct_space *space) {
    ct_json_builder builder = {0};
    cJSON *root = cJSON_CreateObject();
    ct_json_add_text(&builder, root, "name", "chromatune");
    ct_json_add_number(&builder, root, "format_version", FORMAT_VERSION);
    cJSON *hyperparameters = ct_json_add(&builder, root, "hyperparameters", cJSON_CreateArray());
    cJSON *conditions = ct_json_add(&builder, root, "conditions", cJSON_CreateArray());
    ct_json_add(&builder, root, "forbiddens", cJSON_CreateArray());
    for (int i = 0; i < space->count; i++) {
        const ct_dimension *dimension = &space->dimensions[i];
        add_hyperparameter(&builder, hyperparameters, dimension);
        if (dimension->param.parent_values != 0) {
            add_condition(&builder, conditions, dimension,
                          &space->dimensions[dimension->param.parent]);
        }
    }
    return ct_json_write(stream, &builder, root);
}
