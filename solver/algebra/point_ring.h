/* GF(p)[T] modulo the points' polynomial, on the vector kernel. An element is its coefficients. */
#ifndef CRITD_SOLVER_ALGEBRA_POINT_RING_H
#define CRITD_SOLVER_ALGEBRA_POINT_RING_H

#include "solver/linalg/kernel.h"

typedef struct {
    size_t size;
    const modulus *mod;
    residue *tail; /* the monic polynomial without its leading term */
} point_ring;

/* Row k becomes minus the element times T^k, since the kernel subtracts its products. */
void point_ring_write_multiplication(row_set matrix, const residue *element,
                                     const point_ring *ring);

/* Returns false if the element has no inverse. */
bool point_ring_invert(residue *inverse, const residue *element, const point_ring *ring);

#endif
