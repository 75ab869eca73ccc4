/* The few routines in which the solver spends its time, in a version for each instruction set.
 * All versions give the same bits. */
#ifndef CRITD_SOLVER_LINALG_KERNEL_H
#define CRITD_SOLVER_LINALG_KERNEL_H

#include <stdbool.h>
#include <stddef.h>

#include "solver/linalg/modulus.h"

/* Residues in the widest vector, and in a cache line. */
enum { VECTOR_LANES = 16 };

/* Rows of a matrix: consecutive ones, or with `index` any choice of them. */
typedef struct {
    residue *data;
    size_t stride;
    const uint32_t *index;
} row_set;

static inline residue *row_at(row_set rows, size_t i) {
    return rows.data + (rows.index != NULL ? rows.index[i] : i) * rows.stride;
}

/* The part of `rows` from a row and a column on. */
static inline row_set rows_from(row_set rows, size_t row, size_t column) {
    if (rows.index != NULL)
        return (row_set){rows.data + column, rows.stride, rows.index + row};
    return (row_set){rows.data + row * rows.stride + column, rows.stride, NULL};
}

/* C[i][j] -= sum of A[l][i] * B[l][j]. A is given by columns of the product so that both factors
 * are sets of k rows. The rows of C are distinct, and none is a row of A or B. */
typedef struct {
    size_t m, n, k;
    row_set c; /* m rows of n */
    row_set a; /* k rows of m */
    row_set b; /* k rows of n */
} product;

typedef struct {
    const char *name;
    size_t lanes; /* columns of a product that take no longer than one */
    bool (*supported)(void);
    void (*subtract_product)(const product *task, const modulus *mod);
    void (*scale)(residue *row, size_t length, residue factor, const modulus *mod);
    /* row -= factor * other */
    void (*subtract_multiple)(residue *row, const residue *other, size_t length, residue factor,
                              const modulus *mod);
} kernel;

extern const kernel kernel_reference;
#if defined(__x86_64__)
extern const kernel kernel_avx2, kernel_avx512, kernel_avx512_vnni;
#endif

/* The kernels of this build, best first, ending in NULL. The processor may lack some. */
extern const kernel *const kernels[];

/* The kernel that CRITD_KERNEL names, if the processor has it; otherwise the best that it has. */
const kernel *kernel_in_use(void);

#endif
