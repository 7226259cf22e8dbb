#include "cpu/dispatch.h"

#include <stddef.h>

const char *const ct_isa_names[] = {"portable", "avx2", "avx512", NULL};

bool ct_isa_available(ct_isa isa) {
#ifdef __x86_64__
    /* The compiler's probe also checks that the operating system saves the wide registers. */
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    if (isa == CT_ISA_AVX2) {
        return avx2;
    }
    if (isa == CT_ISA_AVX512) {
        return avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    }
#endif
    return isa == CT_ISA_PORTABLE;
}

ct_isa ct_isa_best(void) {
    ct_isa isa = CT_ISA_AVX512;
    while (!ct_isa_available(isa)) {
        isa--;
    }
    return isa;
}
