/* The colony's arrays in device memory. */
#pragma once

#include "cuda/device.h"

/* Allocates the arrays for the sizes in `colony` and for `blocks` ants at a time, once it is known
 * that they fit, and fills in the graph, the powers and a trail of 0. Whatever the status, call
 * ct_cuda_tables_free afterwards. */
ct_colony_status ct_cuda_tables_create(const ct_cuda_device *device, ct_cuda_colony *colony,
                                       int32_t blocks, const ct_colony_setup *setup,
                                       ct_colony_fault *fault);

void ct_cuda_tables_free(const ct_cuda_device *device, ct_cuda_colony *colony);
