/* The instruction sets that CPU kernels are built for, and which of them this machine runs. */
#pragma once

#include <stdbool.h>

typedef enum { CT_ISA_PORTABLE, CT_ISA_AVX2, CT_ISA_AVX512, CT_ISA_COUNT } ct_isa;

/* Indexed by ct_isa; ends with NULL. */
extern const char *const ct_isa_names[];

/* True if both the CPU and the operating system support `isa`. */
bool ct_isa_available(ct_isa isa);

ct_isa ct_isa_best(void);

/* An initialiser for an array indexed by ct_isa, from name_portable, name_avx2 and name_avx512. */
#ifdef __x86_64__
#define CT_PER_ISA(name)                                                                           \
    { name##_portable, name##_avx2, name##_avx512 }
#else
#define CT_PER_ISA(name)                                                                           \
    { name##_portable, name##_portable, name##_portable }
#endif
