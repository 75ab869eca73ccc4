#include "solver/base/environment.h"

#include <string.h>

#include "solver/base/assertion.h"

static const char OVER_BUDGET[] = "over_budget";

bool environment_affords(const solver_environment *environment, double work) {
    ASSERT(work >= 0);
    if (environment == NULL || environment->budget == NULL)
        return true;
    if (work > 0)
        environment->budget->left -= work;
    return environment->budget->left >= 0;
}

bool environment_spend(const solver_environment *environment, double work, critd_error *error) {
    return environment_affords(environment, work) ||
           error_set(error, OVER_BUDGET, "A method used up its share of the work.");
}

bool error_is_over_budget(const critd_error *error) {
    return strcmp(error->code, OVER_BUDGET) == 0;
}
