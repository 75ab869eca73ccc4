/* Prints each kernel's rate beside that of OpenBLAS, as a table for docs/performance.md. */
#include <dlfcn.h>

#include "solver/base/clock.h"
#include "solver/base/memory.h"
#include "solver/base/mix.h"
#include "solver/linalg/kernel.h"

enum { SIDE = 1200, ENTRIES = SIDE * SIDE, RUNS = 5, THIN = 8 };

typedef void dgemm_function(const char *, const char *, const int *, const int *, const int *,
                            const double *, const double *, const int *, const double *,
                            const int *, const double *, double *, const int *);

static double rate(int depth, double seconds) {
    return (double)ENTRIES * depth / seconds / 1e9;
}

static double kernel_rate(const kernel *tested, residue p, int depth) {
    modulus mod = modulus_of(p);
    residue *entries = array_new(3, ENTRIES * sizeof *entries);
    uint64_t seed = 1;
    for (size_t i = 0; i < (size_t)3 * ENTRIES; i++)
        entries[i] = (residue)(mix_next(&seed) % p);
    row_set rows = {entries, SIDE, NULL};
    product task = {
        SIDE, SIDE, depth, rows, rows_from(rows, SIDE, 0), rows_from(rows, (size_t)2 * SIDE, 0)};
    double best = 0;
    for (int run = 0; run < RUNS; run++) {
        double started = clock_seconds();
        tested->subtract_product(&task, &mod);
        double found = rate(depth, clock_seconds() - started);
        best = FLINT_MAX(best, found);
    }
    flint_free(entries);
    return best;
}

static double dgemm_rate(dgemm_function *dgemm, int depth) {
    const int side = SIDE;
    const double one = 1;
    double *entries = array_new(3, ENTRIES * sizeof *entries), best = 0;
    for (size_t i = 0; i < (size_t)3 * ENTRIES; i++)
        entries[i] = (double)(i % 65521);
    for (int run = 0; run < RUNS; run++) {
        double started = clock_seconds();
        dgemm("N", "T", &side, &side, &depth, &one, entries + ENTRIES, &side,
              entries + (size_t)2 * ENTRIES, &side, &one, entries, &side);
        double found = rate(depth, clock_seconds() - started);
        best = FLINT_MAX(best, found);
    }
    flint_free(entries);
    return best;
}

int main(void) {
    printf(
        "\n### The kernels, in 10^9 multiply-adds a second\n\n"
        "| kernel | p = 65521 | thin | p = 1073741827 | thin |\n| --- | --: | --: | --: | --: |\n");
    for (const kernel *const *each = kernels; *each != NULL; each++)
        if ((*each)->supported())
            printf("| `%s` | %.1f | %.1f | %.1f | %.1f |\n", (*each)->name,
                   kernel_rate(*each, 65521, SIDE), kernel_rate(*each, 65521, THIN),
                   kernel_rate(*each, 1073741827, SIDE), kernel_rate(*each, 1073741827, THIN));
    void *blas = dlopen("libopenblas.so.0", RTLD_NOW);
    if (blas == NULL) {
        puts("\nOpenBLAS was not found, so dgemm is left out.");
        return 0;
    }
    dgemm_function *dgemm = (dgemm_function *)dlsym(blas, "dgemm_");
    const char *(*core)(void) = (const char *(*)(void))dlsym(blas, "openblas_get_corename");
    printf("| OpenBLAS `dgemm` (%s), doubles | %.1f | %.1f | | |\n", core(),
           dgemm_rate(dgemm, SIDE), dgemm_rate(dgemm, THIN));
    return 0;
}
