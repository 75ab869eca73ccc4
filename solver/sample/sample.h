/* Finitely many points of a semialgebraic set that stand for all of it. */
#ifndef CRITD_SOLVER_SAMPLE_SAMPLE_H
#define CRITD_SOLVER_SAMPLE_SAMPLE_H

#include "solver/sample/sample_point.h"
#include "solver/sample/semialgebraic.h"

typedef struct {
    /* May be NULL. A cheap test that spares the exact one of whether a point is in the set. */
    bool (*is_of_use)(void *context, sample_point point);
    /* Gets points of the set, perhaps more than once. Returns whether to go on. */
    bool (*take)(void *context, sample_point point);
    void *context;
    bool centred_at_origin; /* faster where the set is a cone, or a level set on one */
} sample_visitor;

/* If the objective has a least or a greatest value on a connected component of the set, it takes
 * that value at one of the points. `objective` may be NULL: every component then has a point. */
void sample_extrema(const semialgebraic_set *set, const fmpq_mpoly_struct *objective,
                    const sample_visitor *visitor, geometry *space);

/* A point of the set, to be released, or none if the set is empty. */
sample_point find_point(const semialgebraic_set *set, bool centred_at_origin, geometry *space);

/* Whether the point meets all but the equations. */
bool set_allows(const semialgebraic_set *set, sample_point point, geometry *space);
bool set_contains(const semialgebraic_set *set, sample_point point, geometry *space);

#endif
