/* Polynomials over GF(p), held as polynomials over Q with residues as coefficients. */
#ifndef CRITD_SOLVER_POLY_MODULO_H
#define CRITD_SOLVER_POLY_MODULO_H

#include "solver/base/flint_compat.h"

/* Reduces the coefficients to 0..prime-1. The prime is below 2^31 and divides no denominator. */
void poly_reduce_modulo(fmpq_mpoly_t poly, ulong prime, const fmpq_mpoly_ctx_t ring);
/* The same, to the residues of least magnitude. Where these were typed, the factors over Q stay. */
void poly_centre_modulo(fmpq_mpoly_t poly, ulong prime, const fmpq_mpoly_ctx_t ring);

/* Leaves each factor over GF(prime) once. The coefficients are residues, and stay so. */
void poly_squarefree_modulo(fmpq_mpoly_t poly, ulong prime, const fmpq_mpoly_ctx_t ring);

#endif
