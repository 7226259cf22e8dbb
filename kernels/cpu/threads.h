/* The only use of OpenMP. One thread never starts its runtime, since LLVM's makes a file in
 * /dev/shm when it starts, and aborts if it cannot. */
#pragma once

#include <stdint.h>
#include <sys/types.h>

/* `thread` counts from 0, which is the caller's. */
typedef void ct_parallel_task(void *context, int32_t index, int32_t thread);

/* Does the tasks 0..count - 1 on at most `threads` threads. Each thread starts with the task of its
 * own number, whose data is still in its cache from the last time, and then takes any that is left.
 */
void ct_parallel_for(int32_t count, int32_t threads, ct_parallel_task *task, void *context);

/* Removes what the runtime of a process that was killed would have removed at its exit. */
void ct_threads_clean_up_after(pid_t process);

/* The cores that this process may use. */
int32_t ct_core_count(void);
