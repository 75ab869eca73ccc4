/* Rouillier's rational univariate representation [Rouillier99], from traces in exact arithmetic. */
#ifndef CRITD_SOLVER_EXACT_EXACT_POINTS_H
#define CRITD_SOLVER_EXACT_EXACT_POINTS_H

#include "solver/exact/exact_basis.h"
#include "solver/poly/parametrization.h"

typedef enum {
    FORM_CLAIMED,  /* `points` has it, with its polynomial and multiplicities, to be checked */
    FORM_SPARSEST, /* the first that separates the points, as over the primes */
    FORM_ANY,
} form_choice;

/* For a Gröbner basis with a finite, positive degree, and absent `points`. They come out as the
 * lift gives them, and stay absent if the basis gives up, no form separates them, or the claim is
 * false. In one variable a false claim is replaced. */
void exact_points_find(parametrization *points, exact_basis *basis, form_choice choice);

#endif
