/* A stand-in for libcuda.so.1 that runs the kernels on the host.
 *
 * A test linked to it sets `stand_in`. For an executable that finds it through LD_LIBRARY_PATH:
 *
 *   STAND_IN_DEVICES       each device's architecture, as in "75,61"; empty for none
 *   STAND_IN_FREE_BYTES    of every device
 *   STAND_IN_ORDER         a shim_order, as a number
 *   STAND_IN_FAILING_CALL  as `failing_call`
 *   STAND_IN_HANGING_LAUNCH  as `hanging_launch` */
#pragma once

#include "grid.h"

#include <stddef.h>

enum { STAND_IN_MAX_DEVICES = 4 };

typedef struct {
    int architecture, processors, shared_bytes;
    size_t free_bytes;
    bool busy; /* another process has it in exclusive mode */

    int contexts, modules, allocations; /* held now */
} stand_in_device;

typedef struct {
    int version;
    int device_count;
    stand_in_device devices[STAND_IN_MAX_DEVICES];
    shim_order order;
    long failing_call;   /* counted from 1, over all but the calls that give something back */
    long hanging_launch; /* counted from 1: this one never ends */

    long calls, launches, allocations_tried;
    const char *failed_function;
} stand_in_state;

extern stand_in_state stand_in;

/* One idle sm_75 device, small enough that tests need several launches for their ants. */
void stand_in_reset(void);
