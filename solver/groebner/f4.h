/* Faugère's F4 algorithm. */
#ifndef CRITD_SOLVER_GROEBNER_F4_H
#define CRITD_SOLVER_GROEBNER_F4_H

#include "solver/base/environment.h"
#include "solver/base/error.h"
#include "solver/groebner/step.h"

/* Every pointer may be NULL. */
typedef struct {
    /* The Hilbert series of the generic ideal with generators of these degrees, for a basis with no
     * elements yet. No ideal has a greater rank in any degree, so a degree that reaches the
     * forecast's rank, after all below it have, is finished. At the first miss F4 goes on in full.
     */
    const fmpz_poly_struct *forecast;
    groebner_trace *trace;  /* records the steps */
    observations *observed; /* gets their sizes */
    const solver_environment *environment;
} f4_options;

typedef enum { F4_FAILED, F4_COMPLETE, F4_AS_FORECAST } f4_outcome;

/* Makes `basis` the reduced Gröbner basis of its ideal. Elements that it already has must be a
 * Gröbner basis. Fails only if a degree passes MONOMIAL_MAX_DEGREE. */
f4_outcome f4_complete(groebner_basis *basis, f4_options options, critd_error *error);

#endif
