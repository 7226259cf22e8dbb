/* The scenario folder: plain files that run, and can be edited, without `chromatune tune`. */
#pragma once

#include "tools/chromatune/tune/tuner.h"

#define CT_RUN_LOG "runs.jsonl"
#define CT_TARGETS_FILE "targets.csv"
/* The test runs go through one wrapper whichever the tuner: the one that penalises a miss. */
#define CT_TEST_WRAPPER "chromatune-smac3"

/* Fails unless `path` is new or an empty folder. */
bool ct_folder_check(const char *path, ct_error *error);

bool ct_folder_create(const ct_tuning *tuning, ct_error *error);

/* For tuners. */

/* The features of the training and the test graphs, as the CSV that SMAC reads. */
bool ct_folder_write_features(FILE *stream, const ct_tuning *tuning);

/* Writes `text` as one word of a shell command, quoted if it has to be. */
void ct_write_shell_word(FILE *stream, const char *text);
