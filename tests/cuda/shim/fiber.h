/* Stacks that take turns on one thread, in a way that AddressSanitizer can follow. */
#pragma once

#include <stddef.h>

/* Zero-initialised, it stands for the thread's own stack. */
typedef struct {
    void *resume[5];
    void (*entry)(void);
    void *mapping;
    const void *stack;
    size_t stack_bytes;
} fiber;

/* Makes the next switch to this fiber call `entry`, which must never return. Whatever the fiber
 * was doing is dropped. */
void fiber_reset(fiber *self, void (*entry)(void));

void fiber_switch(fiber *from, fiber *to);
