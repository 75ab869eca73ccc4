/* One computation over a prime field, with generic choices drawn from the system's randomness. */
#ifndef CRITD_SOLVER_MODEL_TRIAL_H
#define CRITD_SOLVER_MODEL_TRIAL_H

#include "solver/formulate/lagrange.h"
#include "solver/sample/variety.h"

typedef struct {
    geometry space; /* a failure sticks to it */
    uint64_t state;
} trial;

/* Over the problem's field if that is finite, and else modulo a random prime. */
void trial_init(trial *run, const critd_problem *problem, const solver_environment *environment);
/* The same in the ring of a geometry over Q, to which trial_end hands any failure. */
void trial_begin(trial *run, const geometry *over_q);
void trial_end(trial *run, geometry *over_q);
void trial_clear(trial *run);

/* Not zero. */
ulong trial_draw(trial *run);
/* As random_combinations, with coefficients from the whole field. */
poly_list trial_combine(const poly_list *polys, slong count, trial *run);
/* In the first `count` variables, with a constant term. */
void trial_append_hyperplane(poly_list *list, slong count, trial *run);
/* For each parameter, an equation that gives it a random value. */
void trial_fix_parameters(poly_list *equations, const critd_problem *problem, trial *run);

/* Begins an attempt that has at most `work`, unless the problem asks to certify. */
void trial_attempt_begin(bounded_attempt *attempt, trial *run, double work);

/* Solves a system of another ring, with the settings of `space`, which takes its failure and its
 * doubt. `answer` is initialised. */
void solve_in_ring(algebra_answer *answer, const fmpq_mpoly_ctx_t ring,
                   variety_definition definition, geometry *space);
/* The same for a Lagrange system, whose unknowns are dropped from the parametrization. */
void solve_lagrange(algebra_answer *answer, const lagrange_task *task, unsigned outputs,
                    geometry *space);

#endif
