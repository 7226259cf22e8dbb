/* The product's kernels, compiled for the host. */
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const char *name;
    void (*run)(void **arguments);
} shim_kernel;

/* Ends with a NULL name. */
extern const shim_kernel shim_kernels[];

#ifdef __cplusplus
}
#endif
