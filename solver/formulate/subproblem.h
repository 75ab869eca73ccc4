/* The critical systems that one problem gives rise to. */
#ifndef CRITD_SOLVER_FORMULATE_SUBPROBLEM_H
#define CRITD_SOLVER_FORMULATE_SUBPROBLEM_H

#include "solver/algebra/algebra.h"

/* A strict inequality is never tight at a feasible point. */
static inline bool may_be_active(const critd_problem *problem, slong constraint) {
    return problem->is_inequality[constraint] && !problem->details[constraint].is_strict;
}

/* The problem with the `active` inequalities as equations and the others left out. The system
 * borrows the problem's polynomials, in a list that subproblem_clear releases. */
critical_system subproblem_new(const critd_problem *problem, const slong *active, slong count);
void subproblem_clear(critical_system *system);

/* For any system but the problem's main one: it reports no progress and keeps no checkpoint. */
bool subproblem_solve(algebra_answer *answer, const critical_system *system,
                      problem_options options, int threads, critd_error *error);
/* The dimension and degree of the system's equations alone, saturated by `nonzero`. */
bool subproblem_measure(algebra_answer *answer, critical_system system, problem_options options,
                        int threads, critd_error *error);
/* The same, with the environment's budget. */
bool subproblem_measure_within(algebra_answer *answer, critical_system system,
                               problem_options options, const solver_environment *environment,
                               critd_error *error);

#endif
