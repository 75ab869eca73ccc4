/* The Macaulay matrix method [Spaenlehauer in docs/references.md]: the echelon form of the Macaulay
 * matrix, degree by degree, until its rows are a Gröbner basis. It runs on FLINT's arithmetic
 * alone, and so checks F4 independently. */
#ifndef CRITD_SOLVER_GROEBNER_MACAULAY_H
#define CRITD_SOLVER_GROEBNER_MACAULAY_H

#include "solver/groebner/f4.h"
#include "solver/poly/poly_list.h"

/* Makes the empty grevlex `basis` the reduced basis of the generators' primitive parts. Of the
 * options it uses `observed`, which gets the witness degree, and `environment`. Fails if the matrix
 * grows too large. */
bool macaulay_complete(groebner_basis *basis, const poly_list *generators,
                       const fmpq_mpoly_ctx_t ring, f4_options options, critd_error *error);

#endif
