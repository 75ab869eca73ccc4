/* One question about an infimum, and what has been found of it. */
#ifndef CRITD_SOLVER_INFIMUM_OUTCOME_H
#define CRITD_SOLVER_INFIMUM_OUTCOME_H

#include "solver/sample/sample.h"

typedef struct {
    const semialgebraic_set *set;
    const fmpq_mpoly_struct *objective;
    bool has_bounded_sublevel_sets; /* true if that is known */
    const fmpq *lower_bound;        /* NULL if none is known */
    /* May be NULL. Is told of each better point. */
    void (*improved)(void *context, sample_point point);
    void *context;
} infimum_task;

/* Nothing but `best` may be used after a failure of the geometry. */
typedef struct {
    infimum_task task;
    geometry *space;
    formula objective;
    verdict_status status; /* enclosed while it is open */
    const char *reason;    /* static */
    bool has_extrema;      /* they were all offered */
    sample_point best;     /* in the set */
    /* If it is attained or not attained, the infimum is this formula at this point. */
    formula value;
    sample_point value_at;
} infimum_outcome;

/* Reasons that several methods give. */
extern const char NO_POINT[], REACHED_BOUND[];

void outcome_init(infimum_outcome *outcome, infimum_task task, geometry *space);
void outcome_clear(infimum_outcome *outcome);

static inline bool outcome_is_open(const infimum_outcome *outcome) {
    return outcome->status == VERDICT_ENCLOSED && !outcome->space->failed;
}

/* Whether the best point has this value. */
bool outcome_has_value(const infimum_outcome *outcome, const fmpq_t value);

/* Keeps a point of the set if it is the best so far. */
void outcome_offer(infimum_outcome *outcome, sample_point point);
/* Offers every point at which the infimum could be attained. */
void outcome_offer_extrema(infimum_outcome *outcome);
/* Looks for a point of the set at which these vanish too, and offers it. */
bool outcome_offer_zero_of(infimum_outcome *outcome, const poly_list *polys,
                           bool centred_at_origin);
/* The same for a point where the objective has this value. */
bool outcome_offer_level(infimum_outcome *outcome, const fmpq_t level, bool centred_at_origin);

/* Settles it as infeasible unless it has or finds a point. */
void outcome_require_point(infimum_outcome *outcome);

/* For every status but "not attained". */
void outcome_settle(infimum_outcome *outcome, verdict_status status, const char *reason);
void outcome_settle_limit(infimum_outcome *outcome, formula value, sample_point at,
                          const char *reason);
/* The sign of the formula at the point, less the number. */
int compare_with_number(sample_point point, formula item, const fmpq_t number, geometry *space);
formula constant_formula(const fmpq_t number, geometry *space);

#endif
