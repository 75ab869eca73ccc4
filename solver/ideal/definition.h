/* The part of the work on a critical ideal that serves every prime. */
#ifndef CRITD_SOLVER_IDEAL_DEFINITION_H
#define CRITD_SOLVER_IDEAL_DEFINITION_H

#include "solver/ideal/jacobian.h"
#include "solver/problem/problem.h"

typedef struct {
    const critical_system *system;
    poly_list generators; /* the equations, and the minors unless they are in `dense` */
    jacobian dense;       /* no rows, or a matrix for jacobian_dense_minors */
    bool may_defer;
    poly_list singular_minors; /* with exclude_singular, the ideal to saturate by */
    fmpz_poly_t generic_series;
    bool has_generic_series; /* not for shapes outside the theory, or too large to solve densely */
    /* The series bounds the ranks only of generators that have their nominal degrees. A minor whose
     * leading terms cancel could make up a lower degree's rank in place of a pair that is needed.
     */
    bool series_is_forecast;
} ideal_definition;

typedef struct {
    slong codimension; /* of the equations with exclude_singular; otherwise their number */
    bool may_defer;
    const solver_environment *environment; /* pays for the minors; may be NULL */
} definition_options;

static inline bool outputs_need_lifting(unsigned outputs) {
    return (outputs & ~(unsigned)OUTPUT_COUNT) != 0;
}

/* Lifting to Q, certifying and the Macaulay matrix need exact generators. Other runs may leave the
 * long ones to be made modulo each prime. */
static inline bool run_may_defer(ulong characteristic, const problem_options *options) {
    const bool counts_only = !outputs_need_lifting(options->outputs) && !options->certify;
    return options->algorithm == ALGORITHM_F4 && (characteristic > 0 || counts_only);
}

/* `ideal` is initialised even on failure, and borrows `system`. */
bool definition_init(ideal_definition *ideal, const critical_system *system,
                     definition_options options, critd_error *error);
void definition_clear(ideal_definition *ideal);

#endif
