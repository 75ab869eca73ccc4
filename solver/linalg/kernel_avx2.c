#include "solver/linalg/kernel.h"

#if defined(__x86_64__)
#define SIMD_TARGET "avx2"
#include "solver/linalg/simd_avx2.h"

#include "solver/linalg/vector_narrow.h"

#include "solver/linalg/vector_kernel.h"

static bool supported(void) {
    return __builtin_cpu_supports("avx2");
}

const kernel kernel_avx2 = {.name = "avx2",
                            .lanes = LANES,
                            .supported = supported,
                            .subtract_product = vector_subtract_product,
                            .scale = vector_scale,
                            .subtract_multiple = vector_subtract_multiple};
#endif
