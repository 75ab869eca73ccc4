/* The best of the local optima of a squared distance or a log-likelihood on a semialgebraic set. */
#ifndef CRITD_SOLVER_MODEL_LOCAL_OPTIMA_H
#define CRITD_SOLVER_MODEL_LOCAL_OPTIMA_H

#include "solver/model/fit.h"
#include "solver/points/objective.h"
#include "solver/sample/sample.h"

typedef struct optimum_search optimum_search;

/* It must not move, as its points refer to its geometry. */
struct optimum_search {
    const fit *task;
    geometry space;
    point_objective objective;
    sample_point best;
    void (*improved)(void *context, optimum_search *search); /* may be NULL */
    void *context;
};

void optimum_search_init(optimum_search *search, const fit *task,
                         const solver_environment *environment);
void optimum_search_clear(optimum_search *search);

/* Afterwards `best`, which is a point of one of the sets searched, is at least as good as the
 * optimum of any connected component of this set that has one. Arguments of logarithms must be
 * among the set's open factors. */
void search_local_optima(optimum_search *search, const semialgebraic_set *set);

/* Whether the first has a point, and one that is strictly better than any of the second. */
bool is_better(const optimum_search *first, const optimum_search *second);

#endif
