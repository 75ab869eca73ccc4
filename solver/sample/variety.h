/* The complex zeros of some polynomials: finitely many points, or a basis of their ideal. */
#ifndef CRITD_SOLVER_SAMPLE_VARIETY_H
#define CRITD_SOLVER_SAMPLE_VARIETY_H

#include "solver/algebra/answer.h"
#include "solver/sample/geometry.h"

typedef struct {
    slong dimension;       /* -1 if it is empty */
    poly_list basis;       /* if the dimension is positive: reduced, for grevlex */
    algebra_answer answer; /* if it is 0: has the outputs that were asked for */
} variety;

/* Everything is borrowed, and all but `equations` may be left out. */
typedef struct {
    const poly_list *equations;
    const poly_list *nonzero;           /* to saturate by */
    const fmpq_mpoly_struct *objective; /* adds the maximal minors of the Jacobian with it */
    bool exclude_singular;              /* as in a critical_system */
    unsigned outputs;                   /* for a finite set; by default its parametrization */
} variety_definition;

void variety_init(variety *zeros, geometry *space, variety_definition definition);
void variety_clear(variety *zeros, const geometry *space);

/* Just the outputs that were asked for. `answer` is initialised, and its doubt is the caller's. */
void variety_solve(algebra_answer *answer, geometry *space, variety_definition definition);

/* The dimension alone, which is cheaper. Only one below 1 counts in the doubt, so a greater one
 * must only steer the work. */
slong variety_dimension(geometry *space, const poly_list *equations);

/* The remainder on division by a Gröbner basis. */
void basis_reduce(fmpq_mpoly_t poly, const poly_list *basis, geometry *space);
/* Reduces each, and drops those that lie in the ideal. */
void basis_reduce_all(poly_list *polys, const poly_list *basis, geometry *space);
/* Whether each of `polys` lies in the ideal. */
bool basis_generates(const poly_list *basis, const poly_list *polys, geometry *space);

#endif
