/* What a generic linear section shows of a model's variety, outside its excluded polynomials. */
#ifndef CRITD_SOLVER_MODEL_WITNESS_H
#define CRITD_SOLVER_MODEL_WITNESS_H

#include "solver/model/model.h"
#include "solver/model/trial.h"

typedef struct {
    slong dimension; /* -1 if nothing is left */
    bool is_reduced; /* the Jacobian has full rank on most of each largest component */
    bool is_unmixed; /* true proves that no component is smaller */
} witness;

/* `equations` are all of them, with the parameters fixed. */
witness find_witness(const model *source, const poly_list *equations, trial *run);

/* A random point of a largest component, with its coordinates in the trial's field, to release
 * with _fmpq_vec_clear. NULL if the trial fails or the field seems to have none. */
fmpq *random_point(const model *source, const poly_list *equations, slong dimension, trial *run);

#endif
