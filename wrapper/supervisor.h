/* Runs a solver in a child process, keeps its limits and checks what it offers. */
#pragma once

#include "core/run.h"
#include "wrapper/budget.h"
#include "wrapper/film.h"
#include "wrapper/ledger.h"

typedef struct {
    double seconds;
    int64_t steps;
    int32_t colors; /* 0 before the first solution */
} ct_progress;

/* Zero-initialised, it watches nothing. */
typedef struct {
    void (*show)(void *context, const ct_progress *progress); /* some 50 times a second or more */
    void *context;
    ct_film *film; /* zeroed, to be filled with frames; or NULL */
} ct_watcher;

typedef struct {
    const ct_config *config;
    ct_run_plan plan;
    const ct_budget *budget;
    double reserve; /* seconds before the cutoff at which the solver stops */
    double hang_limit;
    int32_t ranks;
    ct_watcher watcher;
} ct_job;

typedef struct {
    int64_t steps;
    double cpu_seconds;  /* of the child */
    int signal;          /* that ended the search, or 0 */
    int32_t lower_bound; /* that the solver proved, or 0 */
    bool hung;
    bool refused; /* the solver found the set-up wrong */
    bool used_cuda;
} ct_search_end;

/* Fills the ledger. Returns false if the solver failed, crashed, exceeded the memory limit or
 * offered an illegal solution. Either way `end` is set and the child is gone. */
bool ct_supervise(const ct_job *job, ct_ledger *ledger, ct_search_end *end, ct_notes *notes,
                  ct_error *error);
