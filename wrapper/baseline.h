/* The option `baseline`, which makes a tuner look for a complement to a portfolio, as in Hydra (Xu,
 * Hoos and Leyton-Brown): a run earns nothing for a cost that the portfolio has reached already. */
#pragma once

#include "io/record.h"
#include "wrapper/request.h"

/* Sets `cost` to the least of the baseline's successful runs on this graph, or to INFINITY. Fails
 * if those are costs of another kind. The time that it takes is not charged to the budget. */
bool ct_baseline_read(ct_request *request, const ct_graph *graph, double *cost, ct_error *error);

/* The cost to report. A run that failed keeps its own. */
double ct_baseline_apply(const ct_options *options, const ct_record *record, double baseline);
