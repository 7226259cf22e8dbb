#include "cuda/driver.h"

#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>

ct_colony_status ct_cuda_fail(ct_colony_fault *fault, ct_colony_status status, const char *format,
                              ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault->text, sizeof fault->text, format, arguments);
    va_end(arguments);
    return status;
}

bool ct_cuda_check(const ct_cuda_driver *driver, CUresult result, const char *call,
                   ct_colony_fault *fault) {
    if (result == CUDA_SUCCESS) {
        return true;
    }
    const char *reason = NULL;
    if (driver->cuGetErrorString(result, &reason) != CUDA_SUCCESS) {
        reason = "unknown error";
    }
    ct_cuda_fail(fault, CT_COLONY_FAILED, "%s failed: %s (CUDA error %d)", call, reason,
                 (int)result);
    return false;
}

#define QUOTED(name) #name

/* The name of a function that the library lacks, or NULL. */
static const char *find_functions(ct_cuda_driver *driver, void *library) {
    const char *missing = NULL;
#define FIND(name)                                                                                 \
    driver->name = (__typeof__(driver->name))dlsym(library, QUOTED(name));                         \
    missing = driver->name == NULL ? QUOTED(name) : missing;
    CT_CUDA_FUNCTIONS(FIND)
#undef FIND
    return missing;
}

ct_colony_status ct_cuda_driver_load(ct_cuda_driver *driver, int *devices, ct_colony_fault *fault) {
    /* Never closed: the driver starts threads of its own. */
    void *library = dlopen("libcuda.so.1", RTLD_NOW | RTLD_LOCAL);
    if (library == NULL) {
        return ct_cuda_fail(fault, CT_COLONY_UNAVAILABLE, "no NVIDIA driver was found (%s)",
                            dlerror());
    }
    const char *missing = find_functions(driver, library);
    if (missing != NULL) {
        return ct_cuda_fail(fault, CT_COLONY_UNAVAILABLE,
                            "the NVIDIA driver is too old: it lacks %s", missing);
    }
    int version = 0;
    if (!CT_CUDA_CALL(driver, fault, cuDriverGetVersion, &version)) {
        return CT_COLONY_UNAVAILABLE;
    }
    if (version / 1000 < CUDA_VERSION / 1000) {
        return ct_cuda_fail(fault, CT_COLONY_UNAVAILABLE,
                            "the NVIDIA driver is too old: it supports CUDA %d.%d, and this copy "
                            "of chromatune was built with CUDA %d",
                            version / 1000, version % 1000 / 10, CUDA_VERSION / 1000);
    }
    *devices = 0;
    CUresult started = driver->cuInit(0);
    if (started != CUDA_ERROR_NO_DEVICE &&
        !(ct_cuda_check(driver, started, "cuInit", fault) &&
          CT_CUDA_CALL(driver, fault, cuDeviceGetCount, devices))) {
        return CT_COLONY_UNAVAILABLE;
    }
    if (*devices == 0) {
        return ct_cuda_fail(fault, CT_COLONY_UNAVAILABLE,
                            "the NVIDIA driver sees no CUDA device (is CUDA_VISIBLE_DEVICES set?)");
    }
    return CT_COLONY_OK;
}
