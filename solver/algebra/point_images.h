/* The images of a parametrization, with no symbolic work.
 *
 * Each comes from the matrix of multiplication by the form. For a structured system that matrix has
 * far shorter coefficients than the points. It is then lifted first, and later primes reduce it in
 * place of replaying F4. */
#ifndef CRITD_SOLVER_ALGEBRA_POINT_IMAGES_H
#define CRITD_SOLVER_ALGEBRA_POINT_IMAGES_H

#include "solver/algebra/grading.h"
#include "solver/algebra/modular.h"
#include "solver/multimodular/digit_table.h"
#include "solver/multimodular/lift.h"

typedef struct {
    const modular_solution *reference;
    basis_request request;
    const modular_basis *replayed; /* the reference's basis, or the one with the form adjoined */
    const multiplication_plan *plan;
    quotient_grading grading;
    digit_table lifted;      /* the matrix, if it was found */
    reconstruction matrices; /* if not: its images at the first primes */
} point_images;

/* For separated points. Returns false if their images need symbolic work after all. `images` is
 * initialised either way. */
bool point_images_init(point_images *images, const modular_solution *reference,
                       basis_request request);
void point_images_clear(point_images *images);

/* Tries a few of the primes that `points` will use on the matrix. It is not confirmed, so the
 * points must be. */
void point_images_lift_matrix(point_images *images, const lift_task *points);

/* As a lift_task's image. `afresh` needs a cyclic form. */
bool point_images_write(residue *image, const point_images *images, residue p, bool afresh);

#endif
