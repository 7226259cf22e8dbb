#include "kernels.h"

#include "intrinsics.cuh"

#include "cuda/colony.cu"

template <void kernel(ct_cuda_colony, ct_cuda_slice)> static void unpack(void **arguments) {
    ct_cuda_colony colony;
    std::memcpy(&colony, arguments[0], sizeof colony);
    kernel(colony, *static_cast<ct_cuda_slice *>(arguments[1]));
}

#define ENTRY(name) {#name, unpack<name>},
const shim_kernel shim_kernels[] = {CT_CUDA_KERNELS(ENTRY){nullptr, nullptr}};
