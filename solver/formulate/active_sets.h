/* Inequalities: each subset of them is in turn taken as equations. */
#ifndef CRITD_SOLVER_FORMULATE_ACTIVE_SETS_H
#define CRITD_SOLVER_FORMULATE_ACTIVE_SETS_H

#include "solver/algebra/answer.h"
#include "solver/base/environment.h"
#include "solver/base/error.h"
#include "solver/problem/problem.h"

typedef struct {
    slong *members; /* increasing indices into the constraints */
    slong size;
    const algebra_answer *answer;
    algebra_answer *owned;       /* the answer, unless the set is empty */
    bool is_infeasible;          /* its equations have no complex solution */
    bool has_positive_dimension; /* of its equations: only then may supersets have new points */
} active_set;

/* By size, then by members. Zero-initialise it. */
typedef struct {
    active_set *items;
    slong length;
    bool has_inequality; /* if not, the empty set stands alone and only its answer is set */
    const char *doubt;   /* static: what is only probable about a non-empty set; NULL if nothing */
} active_set_list;

/* Lists the empty set, whose answer is `base`, and solves every other set that is not a superset
 * of one with finitely many solutions or none. Fails as check_set_count does. */
bool explore_active_sets(active_set_list *sets, const critd_problem *problem,
                         const algebra_answer *base, const solver_environment *environment,
                         critd_error *error);
void active_set_list_clear(active_set_list *sets);

/* Whether the set has critical points that no parametrization gives. */
bool active_set_is_left_out(const active_set *set);

#endif
