/* The OpenMP runtime reads its variables before main, and writes to standard error about one that
 * it dislikes, such as the empty OMP_NUM_THREADS of many job scripts. irace would stop at that
 * text. OMP_PROC_BIND would also pin every parallel call to one core. So the wrappers hide them
 * all, and take their threads from `threads` alone. */
#include <string.h>

static void hide_openmp_settings(int argc, char **argv, char **environment) {
    static const char *const prefixes[] = {"OMP_", "GOMP_", "KMP_", "ACC_"};
    (void)argc;
    (void)argv;
    for (char **variable = environment; *variable != NULL; variable++) {
        for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++) {
            if (strncmp(*variable, prefixes[i], strlen(prefixes[i])) == 0) {
                **variable = '_';
            }
        }
    }
}

/* This section runs before the constructor of any library. */
__attribute__((used, section(".preinit_array"))) static void (*const run_first)(
    int, char **, char **) = hide_openmp_settings;
