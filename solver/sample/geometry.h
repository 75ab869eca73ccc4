/* What the many small systems of one question share. A failure sticks: from then on every variety
 * is empty and every search stops, so nothing may be concluded without a look at `failed`. */
#ifndef CRITD_SOLVER_SAMPLE_GEOMETRY_H
#define CRITD_SOLVER_SAMPLE_GEOMETRY_H

#include "solver/algebraic/formula.h"
#include "solver/base/environment.h"
#include "solver/problem/problem.h"

typedef struct {
    const fmpq_mpoly_ctx_struct *ring;
    slong n;              /* its number of variables */
    ulong characteristic; /* 0 wherever there are points */
    slong digits;
    bool certify;
    const solver_environment *environment;
    formula_graph graph; /* for every point */

    bool failed;
    critd_error error;
    const char *doubt; /* static: the first step that was only probable */
} geometry;

void geometry_init(geometry *space, const fmpq_mpoly_ctx_t ring, const problem_options *options,
                   const solver_environment *environment);
/* The same settings in another ring. */
void geometry_init_like(geometry *space, const fmpq_mpoly_ctx_t ring, const geometry *model);
void geometry_clear(geometry *space);

/* Charges the budget, in about nanoseconds. Returns whether the work may go on. */
bool geometry_spend(geometry *space, double work);
/* `doubt` may be NULL. */
void geometry_doubt(geometry *space, const char *doubt);
/* Takes over the failure or the doubt of work that was done elsewhere. */
void geometry_inherit(geometry *space, const geometry *from);

/* An attempt that may be given up: it has at most `work` of the budget. */
typedef struct {
    const solver_environment *outer;
    solver_environment environment;
    work_budget budget;
    const char *doubt;
} bounded_attempt;

void attempt_begin(bounded_attempt *attempt, geometry *space, double work);
/* Whether it came to its end. If it only ran out of its own work, the failure is forgotten. */
bool attempt_end(bounded_attempt *attempt, geometry *space);

#endif
