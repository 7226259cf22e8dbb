/* core/ranks.h on MPI_COMM_WORLD, whose default error handler ends every rank on any failure. */
#pragma once

#include "core/ranks.h"

#include <mpi.h>
#include <stdbool.h>

/* Initialises MPI. Any one thread at a time may then call it. */
ct_ranks *ct_world_open(void);

void ct_world_close(ct_ranks *ranks);

/* Waits without keeping a core busy. False if the request is still open after `seconds`. */
bool ct_world_wait(MPI_Request *request, double seconds);

/* Prints the cause and ends every rank. */
_Noreturn void ct_world_abort(const char *cause);
