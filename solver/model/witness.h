/* What a generic linear section shows of a variety, outside the zeros of some polynomials. */
#ifndef CRITD_SOLVER_MODEL_WITNESS_H
#define CRITD_SOLVER_MODEL_WITNESS_H

#include "solver/model/trial.h"

typedef struct {
    const poly_list *equations;
    const poly_list *excluded; /* may be NULL */
    slong free_count; /* the first variables, which leave the others finitely many values */
} witness_task;

typedef struct {
    slong dimension; /* -1 if nothing is left */
    bool is_reduced; /* the Jacobian has full rank on most of each largest component */
    bool is_unmixed; /* true proves that no component is smaller */
} witness;

/* The points on this many random hyperplanes. `answer` is initialised. */
void solve_section(algebra_answer *answer, witness_task task, slong dimension, unsigned outputs,
                   trial *run);

witness find_witness(witness_task task, trial *run);

/* A random point of a largest component, with its coordinates in the trial's field, to release
 * with _fmpq_vec_clear. NULL if the trial fails or the field seems to have none. */
fmpq *random_point(witness_task task, slong dimension, trial *run);

/* Appends, in their order, the candidates whose gradients at the point are independent of those of
 * the rows, until these are as many as wanted. */
void extend_to_independent(poly_list *rows, const poly_list *candidates, slong wanted,
                           const fmpq *point, const fmpq_mpoly_ctx_t ring, ulong prime);

/* Looks for as many of the equations as the codimension, whose gradients are
 * independent on most of each largest component. `chosen` is initialised only if it finds them. */
bool choose_spanning_equations(poly_list *chosen, witness_task task, slong dimension, trial *run);

/* At a point with integer coordinates. A denominator that the prime divides gives 0. */
ulong value_modulo(const fmpq_mpoly_t poly, const fmpq *point, const fmpq_mpoly_ctx_t ring,
                   ulong prime);

#endif
