#include "api/boundary.h"

#include <stdio.h>

void ct_api_report(chromatune_error *error, const ct_error *cause) {
    static const int32_t codes[] = {[CT_ERROR_INPUT] = CHROMATUNE_ERROR_INPUT,
                                    [CT_ERROR_RESOURCE] = CHROMATUNE_ERROR_RESOURCE,
                                    [CT_ERROR_STOPPED] = CHROMATUNE_ERROR_STOPPED};
    if (error != NULL) {
        error->code = codes[cause->kind];
        snprintf(error->message, sizeof error->message, "%s", cause->message);
    }
}

const char *ct_api_note(const ct_notes *notes, int32_t index) {
    return index >= 0 && index < notes->count ? notes->text[index] : NULL;
}

/* The C locale is built in, so making it allocates nothing and cannot fail. */
locale_t ct_api_enter_c_locale(void) {
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

void ct_api_leave_c_locale(locale_t callers) {
    freelocale(uselocale(callers));
}
