#include "solver/base/environment.h"

#include <math.h>
#include <string.h>

#include "solver/base/assertion.h"

static const char OVER_BUDGET[] = "over_budget";

bool environment_affords(const solver_environment *environment, double work) {
    ASSERT(work >= 0);
    for (work_budget *budget = environment != NULL ? environment->budget : NULL; budget != NULL;
         budget = budget->outer) {
        budget->left -= ceil(work); /* whole numbers add up the same however they are grouped */
        while (budget->left < 0 && budget->await_more != NULL && budget->await_more(budget))
            continue;
        if (budget->left < 0)
            return false;
    }
    return true;
}

double environment_work_left(const solver_environment *environment) {
    double left = INFINITY;
    for (const work_budget *budget = environment->budget; budget != NULL; budget = budget->outer)
        if (budget->await_more == NULL)
            left = fmin(left, budget->left);
    return left;
}

bool environment_spend(const solver_environment *environment, double work, critd_error *error) {
    return environment_affords(environment, work) ||
           error_set(error, OVER_BUDGET, "A method used up its share of the work.");
}

bool error_is_over_budget(const critd_error *error) {
    return strcmp(error->code, OVER_BUDGET) == 0;
}
