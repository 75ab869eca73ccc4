/* A reduced basis by increasing leading monomial: monic with residues as coefficients over GF(p),
 * primitive with a positive leading coefficient over Q. The zero ideal has no element. */
#ifndef CRITD_SOLVER_POLY_INTEGER_BASIS_H
#define CRITD_SOLVER_POLY_INTEGER_BASIS_H

#include <stdbool.h>

#include "solver/base/flint_compat.h"

/* Zero-initialised, it is absent. */
typedef struct {
    bool present;
    fmpz_mpoly_ctx_t ring; /* carries the term order */
    fmpz_mpoly_struct *elements;
    slong length;
} integer_basis;

/* Makes it present, with no element. */
void integer_basis_init(integer_basis *basis, slong variable_count, ordering_t order);
void integer_basis_clear(integer_basis *basis);

/* Appends the zero polynomial. The pointer holds until the next append. */
fmpz_mpoly_struct *integer_basis_append(integer_basis *basis);

#endif
