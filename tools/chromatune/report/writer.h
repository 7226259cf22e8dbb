/* Writing a report: the logs are read here, and drawn by the Python package in this folder. */
#pragma once

#include "tools/chromatune/report/job.h"

/* Replaces the page whole or not at all. Without matplotlib, the error says how to get it. Call it
 * outside ct_children_open and ct_children_close. */
bool ct_report_write(const ct_report_job *job, ct_notes *notes, ct_error *error);
