/* A distance or a likelihood problem in one form: a variety, and functions on it that give the
 * coordinates of the model. Without a `map` those are the variables. */
#ifndef CRITD_SOLVER_MODEL_MODEL_H
#define CRITD_SOLVER_MODEL_MODEL_H

#include "solver/base/error.h"
#include "solver/formulate/lagrange.h"

typedef struct {
    const critd_problem *problem;
    const fmpq_mpoly_ctx_struct *ring;
    bool is_likelihood, has_map;
    poly_list equations;   /* squarefree; with the sum of the probabilities if there is no map */
    poly_list definitions; /* of the reciprocals, which `equations` leaves out */
    poly_list images;
    fmpq_mpoly_t
        total; /* which the images are divided by: their sum for a likelihood's map, or 1 */
    /* Irreducible: the factors of `nonzero`, then those of a likelihood's images and total. */
    poly_list excluded;
    slong stated_excluded;
} model;

/* `source` is initialised even on failure. */
bool model_init(model *source, const critd_problem *problem, critd_error *error);
void model_clear(model *source);

/* A new list with the factors of `nonzero`. */
poly_list model_stated_exclusions(const model *source);
/* The sum of the images, less 1. */
void simplex_equation(fmpq_mpoly_t equation, const model *source);

/* Initialises the squared distance from the data, or their log-likelihood up to a constant. */
void model_potential(potential *function, const model *source, const fmpq *data);

#endif
