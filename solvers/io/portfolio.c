#include "io/portfolio.h"

#include "io/text/whole_file.h"

#include <stdlib.h>

static bool read_member(ct_config *member, const cJSON *json, const ct_config *base,
                        ct_error *error) {
    if (!cJSON_IsObject(json)) {
        return CT_FAIL(error, "it is not an object of names and values");
    }
    ct_settings settings = {0};
    ct_notes ignored = {0};
    bool ok = ct_config_to_settings(base, &settings, error) &&
              ct_json_to_settings(json, &settings, error);
    const char *name = ok ? ct_settings_get(&settings, "solver") : NULL;
    const ct_solver *solver = ok ? ct_solver_find(name, error) : NULL;
    ok = solver != NULL &&
         (solver == base->solver ||
          CT_FAIL(error, "it is for %s, and the solver is %s", solver->name, base->solver->name)) &&
         ct_config_from_settings(member, &settings, NULL, &ignored, error);
    ct_settings_free(&settings);
    /* A tuner lists the inactive parameters too, but then it names the solver. */
    if (ok && ignored.count > 0 && !cJSON_HasObjectItem(json, "solver")) {
        return CT_FAIL(error, "it has parameters of another solver than %s", base->solver->name);
    }
    return ok;
}

bool ct_portfolio_from_members(ct_portfolio *portfolio, const cJSON *members, const ct_config *base,
                               ct_error *error) {
    int count = cJSON_IsArray(members) ? cJSON_GetArraySize(members) : 0;
    if (count < 1 || count > CT_MAX_WORKERS) {
        return CT_FAIL(error, "\"members\" must be a list of 1 to %d configurations",
                       CT_MAX_WORKERS);
    }
    portfolio->members = calloc((size_t)count, sizeof *portfolio->members);
    if (portfolio->members == NULL) {
        return CT_FAIL_MEMORY(error);
    }
    for (const cJSON *json = members->child; json != NULL; json = json->next) {
        if (!read_member(&portfolio->members[portfolio->count++], json, base, error)) {
            ct_error_set(error, error->kind, "member %d: %s", portfolio->count, error->message);
            return false;
        }
    }
    return true;
}

static bool check_format(const cJSON *json, ct_error *error) {
    if (!cJSON_IsObject(json)) {
        return CT_FAIL(error, "it is not a JSON object with \"format\" and \"members\"");
    }
    const cJSON *format = cJSON_GetObjectItem(json, "format");
    return format == NULL || cJSON_GetNumberValue(format) == CT_PORTFOLIO_FORMAT ||
           CT_FAIL(error, "this version of chromatune reads only \"format\": %d",
                   CT_PORTFOLIO_FORMAT);
}

bool ct_portfolio_read(ct_portfolio *portfolio, const char *path, const ct_config *base,
                       ct_stop stop, ct_error *error) {
    char *text = ct_read_whole_file(path, "a portfolio", stop, error);
    if (text == NULL) {
        return false;
    }
    cJSON *json = cJSON_ParseWithOpts(text, NULL, true);
    free(text);
    bool ok =
        check_format(json, error) &&
        ct_portfolio_from_members(portfolio, cJSON_GetObjectItem(json, "members"), base, error);
    cJSON_Delete(json);
    if (!ok) {
        ct_error_set(error, error->kind, "cannot read the portfolio %s: %s", path, error->message);
    }
    return ok;
}

void ct_portfolio_free(ct_portfolio *portfolio) {
    free(portfolio->members);
    *portfolio = (ct_portfolio){0};
}
