/* What is proved of the infimum of a problem. The methods only minimise: a supremum is the verdict
 * on the negated objective, after verdict_negate. */
#ifndef CRITD_SOLVER_VERDICT_VERDICT_H
#define CRITD_SOLVER_VERDICT_VERDICT_H

#include "solver/algebraic/number.h"
#include "solver/problem/problem.h"

typedef enum {
    VERDICT_ENCLOSED, /* only the bounds are known */
    VERDICT_ATTAINED,
    VERDICT_NOT_ATTAINED,
    VERDICT_UNBOUNDED,
    VERDICT_INFEASIBLE,
} verdict_status;

/* A box that provably holds a feasible point. */
typedef struct {
    certified_number *coordinates; /* for every variable of the ring; NULL if there is no point */
    certified_number *value;
    bool *is_tight;          /* for each constraint; false for equations */
    certified_number *image; /* under a model's map, or NULL */
    slong image_count;
} verdict_point;

/* With zeros, for the caller to fill in. */
void verdict_point_init(verdict_point *point, slong variable_count, slong constraint_count);
void verdict_point_clear(verdict_point *point, slong variable_count);

typedef struct {
    verdict_status status;
    slong variable_count, constraint_count;
    certified_number *value;        /* NULL unless it is attained or not attained */
    fmpz_poly_t minimal_polynomial; /* of an irrational value; zero if it is not known */
    arf_t lower, upper;             /* true bounds, whatever the status; may be infinite */
    verdict_point point;
    char reason[600];  /* how it was proved, or what stopped the proof, for the user */
    const char *doubt; /* static: the part that is only probable; NULL if all is proved */
} verdict;

/* Is told of each better enclosure, from one thread at a time, so that a job which meets its limit
 * has a result. It takes some tens of microseconds. `improved` may be NULL. */
typedef struct {
    void (*improved)(void *context, const verdict *so_far);
    void *context;
} verdict_listener;

/* Enclosed between the infinities, with no point. */
void verdict_init(verdict *result, const critd_problem *problem);
void verdict_init_copy(verdict *result, const verdict *from);
void verdict_clear(verdict *result);

/* Replaces the point by zeros, for the caller to fill in. */
verdict_point *verdict_new_point(verdict *result);

/* Sets the status and narrows the bounds to it. `value` is copied, or NULL if the status has none.
 */
void verdict_settle(verdict *result, verdict_status status, const certified_number *value);
void verdict_explain(verdict *result, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Lowers `upper` to the value of the point. */
void verdict_bound_by_point(verdict *result);

/* From the infimum of -f to the supremum of f. The reason stays, so it must suit both. */
void verdict_negate(verdict *result);

const char *verdict_status_name(verdict_status status);

static inline void verdict_report(const verdict_listener *listener, const verdict *so_far) {
    if (listener != NULL && listener->improved != NULL)
        listener->improved(listener->context, so_far);
}

#endif
