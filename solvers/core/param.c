#include "core/param.h"

#include "core/names.h"

#include <math.h>
#include <stdio.h>

/* Tuners sample on a unit or log scale and map back, sometimes through single precision. */
static const double ROUNDING_ERROR = 1e-6;

static const char *const boolean_names[] = {"false", "true", NULL};

const char *const *ct_param_choices(const ct_param *param) {
    return param->type == CT_PARAM_BOOLEAN ? boolean_names : param->choices;
}

static bool parse_listed(const ct_param *param, const char *shown_name, const char *text,
                         double *value, ct_error *error) {
    static const char *const other_booleans[] = {"0", "1", "no", "yes", "off", "on", NULL};
    int index = param->type == CT_PARAM_BOOLEAN ? ct_names_find(other_booleans, text) % 2 : -1;
    if (index < 0 && !ct_parse_choice(shown_name, ct_param_choices(param), text, &index, error)) {
        return false;
    }
    *value = index;
    return true;
}

static double slack(const ct_param *param, double bound) {
    return ROUNDING_ERROR * (bound != 0 ? fabs(bound) : fmin(1, param->high - param->low));
}

bool ct_param_parse(const ct_param *param, const char *shown_name, const char *text, double *value,
                    ct_error *error) {
    if (ct_param_choices(param) != NULL) {
        return parse_listed(param, shown_name, text, value, error);
    }
    bool whole = param->type == CT_PARAM_INTEGER;
    int64_t integer = 0;
    double number = 0;
    if (whole ? !ct_parse_integer(text, &integer) : !ct_parse_real(text, &number)) {
        number = NAN;
    } else if (whole) {
        number = (double)integer;
    }
    double low = whole ? param->low : param->low - slack(param, param->low);
    double high = whole ? param->high : param->high + slack(param, param->high);
    if (!(number >= low && number <= high)) {
        return CT_FAIL(error, "%s must be %s in the range %s to %s, not '%s'", shown_name,
                       whole ? "a whole number" : "a number", ct_format_real(param->low).text,
                       ct_format_real(param->high).text, text);
    }
    *value = fmin(fmax(number, param->low), param->high);
    return true;
}

ct_number_text ct_param_format(const ct_param *param, double value) {
    const char *const *choices = ct_param_choices(param);
    if (choices == NULL) {
        return ct_format_real(value);
    }
    ct_number_text choice;
    snprintf(choice.text, sizeof choice.text, "%s", choices[(int)value]);
    return choice;
}
