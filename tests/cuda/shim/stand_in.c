/* It holds its caller to the driver's rules: a current context, the handles and addresses of that
 * context, and nothing given back twice. Breaking one is a bug, and aborts. */
#include "stand_in.h"

#include "kernels.h"

#include <cuda.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct allocation {
    struct allocation *next;
    stand_in_device *device;
    char *memory; /* exactly `bytes` from the heap, so that ASan sees any access beyond them */
    size_t bytes;
} allocation;

stand_in_state stand_in;
static bool initialized;
static stand_in_device *current;
static allocation *allocations;
static int polls_left;
static CUresult launch_result;

#define REQUIRE(rule)                                                                              \
    do {                                                                                           \
        if (!(rule)) {                                                                             \
            fprintf(stderr, "stand-in driver: %s needs %s\n", __func__, #rule);                    \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#define MAY_FAIL()                                                                                 \
    do {                                                                                           \
        if (++stand_in.calls == stand_in.failing_call) {                                           \
            stand_in.failed_function = __func__;                                                   \
            return CUDA_ERROR_UNKNOWN;                                                             \
        }                                                                                          \
    } while (0)

void stand_in_reset(void) {
    stand_in = (stand_in_state){.version = CUDA_VERSION, .device_count = 1};
    for (int at = 0; at < STAND_IN_MAX_DEVICES; at++) {
        stand_in.devices[at] = (stand_in_device){.architecture = 75,
                                                 .processors = 2,
                                                 .shared_bytes = SHIM_SHARED_BYTES,
                                                 .free_bytes = (size_t)1 << 30};
    }
}

static long from_environment(const char *name, long otherwise) {
    const char *text = getenv(name);
    return text != NULL ? strtol(text, NULL, 10) : otherwise;
}

__attribute__((constructor)) static void read_environment(void) {
    stand_in_reset();
    stand_in.order = (shim_order)from_environment("STAND_IN_ORDER", SHIM_FORWARD);
    stand_in.failing_call = from_environment("STAND_IN_FAILING_CALL", 0);
    stand_in.hanging_launch = from_environment("STAND_IN_HANGING_LAUNCH", 0);
    char *list = getenv("STAND_IN_DEVICES");
    list = list != NULL ? list : "75";
    for (stand_in.device_count = 0; *list != '\0'; list += *list == ',') {
        REQUIRE(stand_in.device_count < STAND_IN_MAX_DEVICES);
        stand_in_device *device = &stand_in.devices[stand_in.device_count++];
        device->architecture = (int)strtol(list, &list, 10);
        device->free_bytes =
            (size_t)from_environment("STAND_IN_FREE_BYTES", (long)device->free_bytes);
    }
}

CUresult cuGetErrorString(CUresult error, const char **pStr) {
    *pStr = error == CUDA_ERROR_DEVICE_UNAVAILABLE ? "the device is busy"
            : error == CUDA_ERROR_UNKNOWN          ? "an injected failure"
                                                   : NULL;
    return *pStr != NULL ? CUDA_SUCCESS : CUDA_ERROR_INVALID_VALUE;
}

CUresult cuDriverGetVersion(int *driverVersion) {
    MAY_FAIL();
    *driverVersion = stand_in.version;
    return CUDA_SUCCESS;
}

CUresult cuInit(unsigned Flags) {
    MAY_FAIL();
    REQUIRE(Flags == 0);
    initialized = stand_in.device_count > 0;
    return initialized ? CUDA_SUCCESS : CUDA_ERROR_NO_DEVICE;
}

CUresult cuDeviceGetCount(int *count) {
    MAY_FAIL();
    REQUIRE(initialized);
    *count = stand_in.device_count;
    return CUDA_SUCCESS;
}

/* Handles differ from indices, so that one used for the other is caught. */
enum { FIRST_HANDLE = 100 };

static stand_in_device *device_of(CUdevice handle) {
    REQUIRE(initialized && handle >= FIRST_HANDLE && handle < FIRST_HANDLE + stand_in.device_count);
    return &stand_in.devices[handle - FIRST_HANDLE];
}

CUresult cuDeviceGet(CUdevice *device, int ordinal) {
    MAY_FAIL();
    *device = FIRST_HANDLE + ordinal;
    device_of(*device);
    return CUDA_SUCCESS;
}

/* Each process has devices of its own, so that tests that run together do not share seats. */
CUresult cuDeviceGetUuid(CUuuid *uuid, CUdevice dev) {
    MAY_FAIL();
    device_of(dev);
    int parts[4] = {getpid(), dev};
    memcpy(uuid->bytes, parts, sizeof uuid->bytes);
    return CUDA_SUCCESS;
}

CUresult cuDeviceGetAttribute(int *pi, CUdevice_attribute attrib, CUdevice dev) {
    MAY_FAIL();
    const stand_in_device *device = device_of(dev);
    switch (attrib) {
    case CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR:
        *pi = device->architecture / 10;
        return CUDA_SUCCESS;
    case CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR:
        *pi = device->architecture % 10;
        return CUDA_SUCCESS;
    case CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT:
        *pi = device->processors;
        return CUDA_SUCCESS;
    case CU_DEVICE_ATTRIBUTE_MAX_SHARED_MEMORY_PER_BLOCK:
        *pi = device->shared_bytes;
        return CUDA_SUCCESS;
    default:
        return CUDA_ERROR_INVALID_VALUE;
    }
}

CUresult cuDevicePrimaryCtxRetain(CUcontext *pctx, CUdevice dev) {
    MAY_FAIL();
    stand_in_device *device = device_of(dev);
    if (device->busy) {
        return CUDA_ERROR_DEVICE_UNAVAILABLE;
    }
    device->contexts++;
    *pctx = (CUcontext)device;
    return CUDA_SUCCESS;
}

CUresult cuDevicePrimaryCtxRelease(CUdevice dev) {
    stand_in_device *device = device_of(dev);
    REQUIRE(device->contexts > 0);
    if (--device->contexts == 0 && current == device) {
        current = NULL;
    }
    return CUDA_SUCCESS;
}

CUresult cuCtxSetCurrent(CUcontext ctx) {
    MAY_FAIL();
    current = (stand_in_device *)ctx;
    REQUIRE(current != NULL && current->contexts > 0);
    return CUDA_SUCCESS;
}

CUresult cuModuleLoadData(CUmodule *module, const void *image) {
    MAY_FAIL();
    const uint32_t fatbin_magic = 0xba55ed50;
    REQUIRE(current != NULL && (uintptr_t)image % 8 == 0);
    REQUIRE(*(const uint32_t *)image == fatbin_magic);
    current->modules++;
    *module = (CUmodule)current;
    return CUDA_SUCCESS;
}

CUresult cuModuleUnload(CUmodule hmod) {
    REQUIRE(current != NULL && hmod == (CUmodule)current && current->modules > 0);
    current->modules--;
    return CUDA_SUCCESS;
}

CUresult cuModuleGetFunction(CUfunction *hfunc, CUmodule hmod, const char *name) {
    MAY_FAIL();
    REQUIRE(current != NULL && hmod == (CUmodule)current);
    for (const shim_kernel *kernel = shim_kernels; kernel->name != NULL; kernel++) {
        if (strcmp(kernel->name, name) == 0) {
            *hfunc = (CUfunction)kernel;
            return CUDA_SUCCESS;
        }
    }
    return CUDA_ERROR_NOT_FOUND;
}

CUresult cuMemGetInfo(size_t *free, size_t *total) {
    MAY_FAIL();
    REQUIRE(current != NULL);
    *free = current->free_bytes;
    *total = (size_t)1 << 30;
    return CUDA_SUCCESS;
}

CUresult cuMemAlloc(CUdeviceptr *dptr, size_t bytesize) {
    MAY_FAIL();
    REQUIRE(current != NULL && bytesize > 0);
    stand_in.allocations_tried++;
    if (bytesize > current->free_bytes) {
        return CUDA_ERROR_OUT_OF_MEMORY;
    }
    allocation *block = malloc(sizeof *block);
    char *memory = malloc(bytesize);
    REQUIRE(block != NULL && memory != NULL);
    *block = (allocation){allocations, current, memset(memory, SHIM_JUNK, bytesize), bytesize};
    allocations = block;
    current->free_bytes -= bytesize;
    current->allocations++;
    *dptr = (CUdeviceptr)memory;
    return CUDA_SUCCESS;
}

/* The link to the current context's allocation that holds all of this range. */
static allocation **find(CUdeviceptr address, size_t bytes) {
    allocation **link = &allocations;
    while (*link != NULL && address - (CUdeviceptr)(*link)->memory >= (*link)->bytes) {
        link = &(*link)->next;
    }
    REQUIRE(*link != NULL && (*link)->device == current);
    REQUIRE(address - (CUdeviceptr)(*link)->memory + bytes <= (*link)->bytes);
    return link;
}

static void *on_host(CUdeviceptr address, size_t bytes) {
    char *memory = (*find(address, bytes))->memory;
    return memory + (address - (CUdeviceptr)memory);
}

CUresult cuMemFree(CUdeviceptr dptr) {
    allocation **link = find(dptr, 0);
    allocation *block = *link;
    REQUIRE(dptr == (CUdeviceptr)block->memory);
    *link = block->next;
    current->free_bytes += block->bytes;
    current->allocations--;
    free(block->memory);
    free(block);
    return CUDA_SUCCESS;
}

CUresult cuMemsetD8(CUdeviceptr dstDevice, unsigned char uc, size_t N) {
    MAY_FAIL();
    memset(on_host(dstDevice, N), uc, N);
    return CUDA_SUCCESS;
}

CUresult cuMemcpyHtoD(CUdeviceptr dstDevice, const void *srcHost, size_t ByteCount) {
    MAY_FAIL();
    memcpy(on_host(dstDevice, ByteCount), srcHost, ByteCount);
    return CUDA_SUCCESS;
}

CUresult cuMemcpyDtoH(void *dstHost, CUdeviceptr srcDevice, size_t ByteCount) {
    MAY_FAIL();
    memcpy(dstHost, on_host(srcDevice, ByteCount), ByteCount);
    return CUDA_SUCCESS;
}

/* As on a GPU, a fault in the kernel shows only when the launch is waited for. */
CUresult cuLaunchKernel(CUfunction f, unsigned gridDimX, unsigned gridDimY, unsigned gridDimZ,
                        unsigned blockDimX, unsigned blockDimY, unsigned blockDimZ,
                        unsigned sharedMemBytes, CUstream hStream, void **kernelParams,
                        void **extra) {
    MAY_FAIL();
    REQUIRE(current != NULL && current->modules > 0 && hStream == NULL && extra == NULL);
    REQUIRE(gridDimY == 1 && gridDimZ == 1 && blockDimY == 1 && blockDimZ == 1);
    /* Every real device holds a tile, so a lowered limit binds only the ants' workspaces. */
    bool is_tile = strcmp(((const shim_kernel *)f)->name, "ct_deposit") == 0;
    REQUIRE(is_tile || sharedMemBytes <= (unsigned)current->shared_bytes);
    const char *error = shim_run(&(shim_grid){.kernel = ((const shim_kernel *)f)->run,
                                              .arguments = kernelParams,
                                              .blocks = gridDimX,
                                              .threads = blockDimX,
                                              .shared_bytes = sharedMemBytes,
                                              .order = stand_in.order,
                                              .seed = (uint64_t)++stand_in.launches});
    if (error != NULL) {
        fprintf(stderr, "stand-in driver: %s\n", error);
    }
    launch_result = error != NULL ? CUDA_ERROR_LAUNCH_FAILED : CUDA_SUCCESS;
    polls_left = stand_in.launches % 4 == 0;
    return CUDA_SUCCESS;
}

CUresult cuStreamQuery(CUstream hStream) {
    MAY_FAIL();
    REQUIRE(current != NULL && hStream == NULL);
    if (stand_in.launches == stand_in.hanging_launch || polls_left-- > 0) {
        return CUDA_ERROR_NOT_READY;
    }
    return launch_result;
}
