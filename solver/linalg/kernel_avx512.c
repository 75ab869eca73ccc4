#include "solver/linalg/kernel.h"

#if defined(__x86_64__)
#define SIMD_TARGET "avx512f,avx512bw"
#include "solver/linalg/simd_avx512.h"

#include "solver/linalg/vector_narrow.h"

#include "solver/linalg/vector_kernel.h"

static bool supported(void) {
    return __builtin_cpu_supports("avx512bw");
}

const kernel kernel_avx512 = {.name = "avx512",
                              .lanes = LANES,
                              .supported = supported,
                              .subtract_product = vector_subtract_product,
                              .scale = vector_scale,
                              .subtract_multiple = vector_subtract_multiple};
#endif
