/* The outputs as flat vectors, which is what the lift handles, and back.
 *
 * The functions that write an image return false if `other` has another structure than the
 * reference.
 */
#ifndef CRITD_SOLVER_ALGEBRA_IMAGE_H
#define CRITD_SOLVER_ALGEBRA_IMAGE_H

#include "solver/algebra/answer.h"
#include "solver/fglm/points.h"
#include "solver/multimodular/reconstruction.h"

/* A basis is the coefficients of its tails, on the reference's monomials. */
size_t basis_image_length(const integer_basis *reference);
bool basis_image_write(residue *image, const integer_basis *reference, const integer_basis *other);
void basis_image_read(integer_basis *basis, const integer_basis *reference,
                      const rational_vector *lifted);

/* Points are their polynomial w, the variables but the pivot times w' modulo w, and the factors of
 * w by multiplicity. */
size_t points_image_length(const modular_points *reference);
bool points_image_write(residue *image, const modular_points *reference,
                        const modular_points *other, const modulus *mod);
/* The linear form must be set. */
void points_image_read(parametrization *points, const modular_points *reference,
                       const rational_vector *lifted);

#endif
