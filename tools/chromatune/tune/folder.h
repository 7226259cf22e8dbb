/* The scenario folder: plain files that run, and can be edited, without `chromatune tune`. */
#pragma once

#include "tools/chromatune/tune/tuner.h"

#define CT_RUN_LOG "runs.jsonl"
#define CT_TARGETS_FILE "targets.csv"
#define CT_BASELINE_LOG "baseline.jsonl"

/* Fails unless `path` is new or an empty folder. */
bool ct_folder_check(const char *path, ct_error *error);

bool ct_folder_create(const ct_tuning *tuning, ct_error *error);

/* A file among the tuner's own results, in the output-N of the last start. */
ct_path ct_folder_output(const ct_tuning *tuning, const char *name);

/* For tuners. */

/* The features of the training and the test graphs, as the CSV that SMAC reads. */
bool ct_folder_write_features(FILE *stream, const ct_tuning *tuning);
