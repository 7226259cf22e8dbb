/* The process in which a solver runs. Whatever it does, it cannot touch the supervisor's graph,
 * write to the tuner or outlive the supervisor. */
#pragma once

#include "wrapper/publisher.h"
#include "wrapper/supervisor.h"

#include <stdatomic.h>
#include <sys/types.h>

/* Memory that both processes see. */
typedef struct {
    atomic_bool stop;        /* set by the supervisor */
    atomic_llong steps;      /* every offer up to this count has been sent */
    atomic_llong life_signs; /* grows whenever the solver asks whether to stop */
    atomic_bool uses_cuda;
    atomic_int mpirun; /* its process, if the child started one */
} ct_child_state;

typedef struct {
    pid_t process;
    int messages; /* read ends, which do not block */
    int printed;  /* whatever the solver wrote to its standard output or error */
    ct_child_state *state;
} ct_child;

/* Forks. Returns only in the supervisor, which must reap the process and then call close. */
bool ct_child_start(ct_child *child, const ct_graph *graph, const ct_job *job, ct_error *error);

void ct_child_close(ct_child *child);

/* The rest is for the child's side. */

typedef struct {
    ct_publisher publisher; /* first, since the host's calls are given its address */
    ct_child_state *state;
} ct_child_host;

/* Every offer up to `steps` must have been published. */
void ct_child_show_life(ct_child_host *host, int64_t steps);

bool ct_child_must_stop(ct_child_host *host);
