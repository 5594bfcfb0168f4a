/* The sets of kernels, and how to ask an x86 processor for what they need. */
#ifndef MODEL_JUDGE_KERNELS_SETS_H
#define MODEL_JUDGE_KERNELS_SETS_H

#include "model/judge/kernels/kernels.h"

extern const Kernels portable_kernels;

#ifdef __x86_64__
#include <cpuid.h>

extern const Kernels amx_kernels, avx512_vnni_kernels, avx_vnni_kernels, avx512_kernels,
    avx2_kernels;
extern const FloatKernels avx512_floats;

typedef struct {
    unsigned eax, ebx, ecx, edx;
} Features;

/* A page of CPUID's leaf 7, for the features that not every compiler has a name for. */
static inline Features extended_features(unsigned page) {
    Features found = {0};
    (void)__get_cpuid_count(7, page, &found.eax, &found.ebx, &found.ecx, &found.edx);
    return found;
}
#endif

#endif
