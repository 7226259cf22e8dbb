/* The three dialects of PCS. They share their conditions and differ in how a domain is written. */
#include "tools/chromatune/space/space.h"

#include <math.h>

typedef enum { PCS_NEW, PCS_OLD, PCS_DISCRETE } pcs_dialect;

/* ParamILS changes one value at a time, so its cost grows with the size of each domain. */
enum { GRID_STEPS = 10 };

static double grid_point(const ct_param *param, int step) {
    double fraction = (double)step / GRID_STEPS;
    return param->log_scale ? param->low * pow(param->high / param->low, fraction)
                            : param->low + (param->high - param->low) * fraction;
}

/* The grid point with as few digits as keep it apart from its neighbours. */
static double round_grid_point(const ct_param *param, int step) {
    double point = grid_point(param, step);
    double gap = point - grid_point(param, step - 1);
    double finest = param->type == CT_PARAM_INTEGER ? 0 : -4;
    double exponent = fmax(floor(log10(gap / 2)), finest);
    /* Powers of ten are exact only above 1. */
    double scale = pow(10, fabs(exponent));
    return exponent < 0 ? round(point * scale) / scale : round(point / scale) * scale;
}

/* Both bounds, the default, and points evenly spaced on the parameter's scale, in rising order. */
static void write_grid(FILE *stream, const ct_param *param) {
    double last = param->low;
    fputs(ct_format_real(last).text, stream);
    for (int step = 1; step <= GRID_STEPS; step++) {
        double point = step < GRID_STEPS ? round_grid_point(param, step) : param->high;
        double next[] = {fmin(param->default_value, point), point};
        for (int i = 0; i < 2; i++) {
            if (next[i] > last && next[i] <= param->high) {
                last = next[i];
                fprintf(stream, ", %s", ct_format_real(last).text);
            }
        }
    }
}

static void write_dimension(FILE *stream, const ct_dimension *dimension, pcs_dialect dialect) {
    const ct_param *param = &dimension->param;
    bool listed = ct_param_choices(param) != NULL;
    bool whole = param->type == CT_PARAM_INTEGER;
    ct_number_text default_value = ct_param_format(param, param->default_value);
    fprintf(stream, "# %s\n%s ", param->help, dimension->name.text);
    if (dialect == PCS_NEW) {
        fputs(listed ? "categorical " : whole ? "integer " : "real ", stream);
    }
    if (listed || dialect == PCS_DISCRETE) {
        fputc('{', stream);
        if (listed) {
            ct_space_write_choices(stream, param, UINT32_MAX, "");
        } else {
            write_grid(stream, param);
        }
        fprintf(stream, "} [%s]\n", default_value.text);
        return;
    }
    const char *log_mark = dialect == PCS_NEW ? " log" : "l";
    fprintf(stream, "[%s, %s] [%s]%s%s\n", ct_format_real(param->low).text,
            ct_format_real(param->high).text, default_value.text,
            dialect == PCS_OLD && whole ? "i" : "", param->log_scale ? log_mark : "");
}

static bool write_space(FILE *stream, const ct_space *space, pcs_dialect dialect) {
    for (int i = 0; i < space->count; i++) {
        write_dimension(stream, &space->dimensions[i], dialect);
    }
    const char *heading = "\n# Conditions\n";
    for (int i = 0; i < space->count; i++) {
        const ct_dimension *child = &space->dimensions[i];
        if (child->param.parent_values != 0) {
            const ct_dimension *parent = &space->dimensions[child->param.parent];
            fprintf(stream, "%s%s | %s in {", heading, child->name.text, parent->name.text);
            ct_space_write_choices(stream, &parent->param, child->param.parent_values, "");
            fputs("}\n", stream);
            heading = "";
        }
    }
    return true;
}

bool ct_space_write_pcs(FILE *stream, const ct_space *space) {
    return write_space(stream, space, PCS_NEW);
}

bool ct_space_write_pcs_old(FILE *stream, const ct_space *space) {
    return write_space(stream, space, PCS_OLD);
}

bool ct_space_write_paramils(FILE *stream, const ct_space *space) {
    return write_space(stream, space, PCS_DISCRETE);
}
