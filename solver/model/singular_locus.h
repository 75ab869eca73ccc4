/* Subvarieties that hold the singular points of a variety, from a few of the Jacobian's minors. */
#ifndef CRITD_SOLVER_MODEL_SINGULAR_LOCUS_H
#define CRITD_SOLVER_MODEL_SINGULAR_LOCUS_H

#include "solver/model/trial.h"

/* Each piece is the zeros of its equations, which are over Q and hold those of the variety. */
typedef struct {
    poly_list *pieces;
    size_t length, capacity;
    /* If the search ended early, the other singular points are the zeros of `rest` that are not
     * zeros of `outside`. Otherwise `rest` is empty. */
    poly_list rest, outside;
} singular_cover;

/* For the points outside the zeros of `open_factors` at which the Jacobian has less than this rank,
 * which it has on most of each component. That none is missed is as probable as the trial. */
singular_cover cover_singular_points(const poly_list *equations, slong rank,
                                     const poly_list *open_factors, trial *run);
void singular_cover_clear(singular_cover *cover, const fmpq_mpoly_ctx_t ring);

#endif
