/* The real critical values, also where the critical points are infinitely many. */
#ifndef CRITD_SOLVER_INFIMUM_CRITICAL_VALUES_H
#define CRITD_SOLVER_INFIMUM_CRITICAL_VALUES_H

#include "solver/base/environment.h"
#include "solver/verdict/verdict.h"

typedef struct {
    verdict_point point;
    fmpz_poly_t minimal_polynomial; /* zero if the value is rational, or if it is not known */
} critical_value;

/* Increasing. Zero-initialised, it is absent. */
typedef struct {
    bool present;
    critical_value *items;
    slong length, variable_count;
    const char *doubt; /* static: the part that is only probable; NULL if all is proved */
} critical_value_list;

/* The values at the feasible real points of the critical ideal of every active set. The objective
 * may vary along a set of singular points; there, its critical values on that set are listed. */
bool find_critical_values(critical_value_list *list, const critd_problem *problem,
                          const solver_environment *environment, critd_error *error);
void critical_value_list_clear(critical_value_list *list);

#endif
