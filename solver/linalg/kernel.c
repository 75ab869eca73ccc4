#include "solver/linalg/kernel.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

const kernel *const kernels[] = {
#if defined(__x86_64__)
    &kernel_avx512_vnni, &kernel_avx512, &kernel_avx2,
#endif
    &kernel_reference, NULL};

static const kernel *choose_kernel(void) {
    const char *wanted = getenv("CRITD_KERNEL");
    const kernel *best = NULL;
    for (const kernel *const *candidate = kernels; *candidate != NULL; candidate++) {
        bool named = wanted != NULL && strcmp(wanted, (*candidate)->name) == 0;
        if ((best == NULL || named) && (*candidate)->supported())
            best = *candidate;
    }
    return best;
}

const kernel *kernel_in_use(void) {
    static const kernel *_Atomic chosen;
    const kernel *found = atomic_load_explicit(&chosen, memory_order_relaxed);
    if (found == NULL) {
        found = choose_kernel();
        atomic_store_explicit(&chosen, found, memory_order_relaxed);
    }
    return found;
}
