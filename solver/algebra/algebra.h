/* The algebraic answer for one critical ideal, over GF(p) or Q. */
#ifndef CRITD_SOLVER_ALGEBRA_ALGEBRA_H
#define CRITD_SOLVER_ALGEBRA_ALGEBRA_H

#include "solver/algebra/answer.h"
#include "solver/base/environment.h"
#include "solver/base/error.h"
#include "solver/ideal/critical_system.h"
#include "solver/problem/problem.h"

/* Computes the dimension and degree, and what `options->outputs` needs: points need the
 * parametrization, and an infinite set gets its grevlex basis in place of the lex basis. With no
 * outputs it stops at the dimension and degree. `answer` is initialised even on failure.
 *
 * Over Q a small ideal is solved in exact arithmetic, with no prime. Any other answer is proved if
 * that takes moderate work, or with `options->certify` whatever it takes. */
bool algebra_solve(algebra_answer *answer, const critical_system *system,
                   const problem_options *options, const solver_environment *environment,
                   critd_error *error);

/* The same answer, but a proof that was not asked for may add only slightly to the time. */
bool algebra_solve_briefly(algebra_answer *answer, const critical_system *system,
                           const problem_options *options, const solver_environment *environment,
                           critd_error *error);

/* The same again for a problem's main ideal, whose `observed` is shown, so F4 always runs. */
bool algebra_solve_observed(algebra_answer *answer, const critical_system *system,
                            const problem_options *options, const solver_environment *environment,
                            critd_error *error);

/* algebra_solve for the system's equations alone, with default options. */
bool algebra_solve_equations(algebra_answer *answer, const critical_system *system,
                             unsigned outputs, const solver_environment *environment,
                             critd_error *error);

#endif
