/* What changes where a call crosses between a user's program and the library. */
#pragma once

#include "chromatune.h"
#include "core/error.h"

#include <locale.h>

/* Hands `cause` to the caller, whose `error` may be NULL. */
void ct_api_report(chromatune_error *error, const ct_error *cause);

/* NULL if there is no such note. */
const char *ct_api_note(const ct_notes *notes, int32_t index);

/* Puts this thread alone in the C locale, in which the parsers expect to run. The second function
 * takes what the first returned, and gives the thread its own locale again. */
locale_t ct_api_enter_c_locale(void);
void ct_api_leave_c_locale(locale_t callers);
