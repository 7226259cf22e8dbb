#include "tools/chromatune/portfolio/saving.h"

#include "io/portfolio.h"
#include "tools/chromatune/batch/advice.h"
#include "tools/chromatune/json_file.h"

bool ct_portfolio_save(const char *path, const ct_config *members, int32_t count, ct_error *error) {
    ct_json_builder builder = {0};
    cJSON *json = cJSON_CreateObject();
    ct_json_add_number(&builder, json, "format", CT_PORTFOLIO_FORMAT);
    cJSON *list = ct_json_add(&builder, json, "members", cJSON_CreateArray());
    for (int32_t i = 0; i < count; i++) {
        ct_json_add_solver_and_config(
            &builder, ct_json_add(&builder, list, NULL, cJSON_CreateObject()), &members[i]);
    }
    return ct_json_save(path, &builder, json, error);
}

/* A team gives each member one worker. A mix runs a member with several as it was measured. */
static bool is_one_team(const ct_config *members, int32_t count) {
    bool is_team = members[0].solver->takes_portfolio;
    for (int32_t i = 0; i < count; i++) {
        is_team = is_team && members[i].solver == members[0].solver &&
                  ct_config_workers(&members[i]) <= 1;
    }
    return is_team;
}

void ct_portfolio_print_use(const char *path, const ct_config *members, int32_t count,
                            const ct_options *options) {
    ct_advise_solve("the portfolio", options);
    if (is_one_team(members, count)) {
        printf(" --solver %s", members[0].solver->name);
    }
    printf(" --threads %d", count);
    ct_advise(" --portfolio ", path);
}
