/* The fibres of a model's map, and the points at which it is not an immersion. */
#ifndef CRITD_SOLVER_MODEL_MAP_H
#define CRITD_SOLVER_MODEL_MAP_H

#include "solver/model/model.h"
#include "solver/model/trial.h"

/* The number of points with the same image as `point`; -1 if they are infinitely many. */
slong fibre_size(const model *source, const poly_list *equations, const fmpq *point, trial *run);

typedef struct {
    const poly_list *multiplied; /* as many equations as the codimension, without definitions */
    /* May be NULL. If not, the minor is one of few terms that does not vanish at this point. */
    const fmpq *point;
    /* Otherwise it is that of random combinations of the images, with such coefficients. */
    ulong bound;
    uint64_t *state;
} minor_choice;

/* Appends the factors, but for the excluded ones, of a maximal minor of the Jacobian of the
 * equations and the map. Where none vanishes, the variety is smooth and the map is an immersion.
 * Returns false if the minor is zero. A point needs the characteristic of `space`. */
bool append_regularity_factors(poly_list *factors, const model *source, minor_choice choice,
                               geometry *space);

/* The number of images of finitely many points over the trial's field. */
slong count_images(const model *source, const parametrization *points, trial *run);

#endif
