/* What lets `tune --resume` go on from a folder alone: tuning.json, with the options. */
#pragma once

#include "tools/chromatune/tune/tuning.h"

/* Call it last: the file marks the folder as complete. */
bool ct_resumption_save(const ct_tuning *tuning, ct_error *error);

/* The options that read the same tuning again, with the folder's own graphs and targets. They are
 * complete, so this also unsets CHROMATUNE_OPTIONS. */
bool ct_resumption_load(const char *folder, ct_settings *settings, ct_error *error);

/* Keeps any other `tune` out of the folder until this process ends. */
bool ct_resumption_lock(const char *folder, ct_error *error);
