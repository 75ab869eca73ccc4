/* Removes from an ideal modulo a prime its components inside the zeros of other polynomials. */
#ifndef CRITD_SOLVER_IDEAL_SATURATE_H
#define CRITD_SOLVER_IDEAL_SATURATE_H

#include "solver/groebner/f4.h"
#include "solver/poly/poly_list.h"

typedef struct {
    const fmpq_mpoly_ctx_struct *ring;
    /* Many polynomials are replaced by this many random combinations, which with small probability
     * removes too much. 0 keeps them all. */
    slong combinations;
    f4_options f4;
    /* Set, never cleared: */
    bool touched;    /* the ideal had zeros among theirs */
    bool randomised; /* combinations were used */
} saturation;

/* Replaces the complete grevlex basis of I by that of I : <polys>^infinity. */
bool saturate(groebner_basis *basis, const poly_list *polys, saturation *how, critd_error *error);

#endif
