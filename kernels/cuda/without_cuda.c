/* What a build without CUDA has in place of the back end. */
#include "cuda/colony_cuda.h"

#include <stdio.h>

ct_colony_status ct_colony_cuda_create(const ct_colony_setup *setup, int32_t device,
                                       ct_colony **colony, ct_colony_fault *fault) {
    (void)setup;
    (void)device;
    *colony = NULL;
    snprintf(fault->text, sizeof fault->text, "this copy of chromatune was built without CUDA");
    return CT_COLONY_UNAVAILABLE;
}
