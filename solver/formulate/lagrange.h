/* Critical points as the solutions of Lagrange's equations, with the multipliers as unknowns. */
#ifndef CRITD_SOLVER_FORMULATE_LAGRANGE_H
#define CRITD_SOLVER_FORMULATE_LAGRANGE_H

#include <stdint.h>

#include "solver/poly/parametrization.h"
#include "solver/problem/problem.h"

/* A polynomial plus a weighted sum of logarithms. */
typedef struct {
    const fmpq_mpoly_ctx_struct *ring;
    fmpq_mpoly_t polynomial;
    poly_list arguments; /* irreducible, no two alike; one of weight 0 still must not vanish */
    poly_list weights;   /* constants, beside the arguments */
} potential;

void potential_init(potential *function, const fmpq_mpoly_ctx_t ring);
void potential_clear(potential *function);
/* Adds the weight times the logarithm of a polynomial that is not zero, up to a constant. */
void potential_add_logarithm(potential *function, const fmpq_mpoly_t argument, const fmpq_t weight);
void potential_drop_unweighted(potential *function);

typedef struct {
    const potential *function;
    const poly_list *equations;
    const poly_list *multiplied; /* those whose gradients get multipliers */
    const poly_list *nonzero;    /* may be NULL */
    /* May be NULL. Its reciprocals, which `equations` define, follow the chain rule and need no
     * multipliers. */
    const critd_problem *lifted;
} lagrange_task;

/* The variables are the new unknowns, then those of the function. If the solutions are finitely
 * many, they are the critical points at which the multiplied gradients are independent. */
typedef struct {
    fmpq_mpoly_ctx_t ring;
    slong unknowns;
    poly_list equations, nonzero;
} lagrange_system;

void lagrange_init(lagrange_system *system, const lagrange_task *task);
void lagrange_clear(lagrange_system *system);

/* Leaves the function's variables alone in a parametrization of the solutions. Its linear form
 * loses its meaning if that has a term in the unknowns. */
void lagrange_drop_unknowns(parametrization *points, slong unknowns);

/* `count` combinations of the equations, whose new coefficients are nonzero and at most `bound`. */
poly_list random_combinations(const poly_list *equations, slong count, ulong bound, uint64_t *state,
                              const fmpq_mpoly_ctx_t ring);

/* The divisor that a variable is the reciprocal of, or NULL. */
const fmpq_mpoly_struct *reciprocal_of(const critd_problem *problem, slong variable);

#endif
