#include "model/judge/kernels/sets.h"

#include "base/text.h"

#include <stdlib.h>

const Kernels *const all_kernels[] = {
#ifdef __x86_64__
    &amx_kernels,      &avx512_vnni_kernels,
    &avx_vnni_kernels, &avx512_kernels,
    &avx2_kernels,
#endif
    &portable_kernels, NULL};

const Kernels *kernels_choose(Failure *failure) {
    const char *named = getenv("EMEND_KERNELS");
    for (const Kernels *const *set = all_kernels; *set; set++)
        if ((!named || !*named || text_equal(named, (*set)->name)) && (*set)->is_usable())
            return *set;
    fail(failure, FAILURE_USAGE,
         "EMEND_KERNELS: this processor has no kernels \"%s\". Unset it, or try amx, avx512-vnni, "
         "avx-vnni, avx512, avx2 or portable",
         named);
}
