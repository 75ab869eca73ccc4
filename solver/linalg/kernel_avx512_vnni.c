#include "solver/linalg/kernel.h"

#if defined(__x86_64__)
#define SIMD_TARGET "avx512f,avx512bw,avx512vnni"
#include "solver/linalg/simd_avx512.h"

#include "solver/linalg/vector_narrow_vnni.h"

#include "solver/linalg/vector_kernel.h"

static bool supported(void) {
    return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vnni");
}

const kernel kernel_avx512_vnni = {.name = "avx512_vnni",
                                   .lanes = LANES,
                                   .supported = supported,
                                   .subtract_product = vector_subtract_product,
                                   .scale = vector_scale,
                                   .subtract_multiple = vector_subtract_multiple};
#endif
