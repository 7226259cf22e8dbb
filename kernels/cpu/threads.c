#include "cpu/threads.h"

#include <omp.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

/* clang calls the runtime on entry to any function that holds a parallel region. */
__attribute__((noinline)) static void spread(int32_t count, int32_t threads, ct_parallel_task *task,
                                             void *context) {
    atomic_int taken = 0;
#pragma omp parallel num_threads(threads) default(none) shared(count, task, context, taken)
    {
        int thread = omp_get_thread_num();
        for (int i = thread; i < count; i = omp_get_num_threads() + atomic_fetch_add(&taken, 1)) {
            task(context, i, thread);
        }
    }
}

void ct_parallel_for(int32_t count, int32_t threads, ct_parallel_task *task, void *context) {
    if (threads > 1 && count > 1) {
        spread(count, threads, task, context);
        return;
    }
    for (int32_t i = 0; i < count; i++) {
        task(context, i, 0);
    }
}

void ct_threads_clean_up_after(pid_t process) {
#ifdef KMP_VERSION_MAJOR
    char path[64];
    snprintf(path, sizeof path, "/dev/shm/__KMP_REGISTERED_LIB_%d_%d", (int)process, (int)getuid());
    unlink(path);
#else
    (void)process;
#endif
}

int32_t ct_core_count(void) {
    cpu_set_t cores;
    /* That fails only if the machine has more cores than the set holds. */
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores)
                                                           : (int32_t)sysconf(_SC_NPROCESSORS_ONLN);
}
