/* The grevlex basis of one ideal modulo one prime: computed, or replayed from another prime. */
#ifndef CRITD_SOLVER_ALGEBRA_MODULAR_BASIS_H
#define CRITD_SOLVER_ALGEBRA_MODULAR_BASIS_H

#include "solver/algebra/saturation_trace.h"
#include "solver/groebner/f4.h"
#include "solver/ideal/definition.h"
#include "solver/ideal/layout.h"
#include "solver/problem/problem.h"

typedef struct {
    const ideal_definition *ideal;
    const problem_options *options;
    bool record;                           /* so that other primes can replay it */
    observations *observed;                /* may be NULL */
    const solver_environment *environment; /* may be NULL */
} basis_request;

typedef struct {
    groebner_basis basis;
    slong dimension;
    fmpz_poly_t series; /* not set by a replay */
    bool as_forecast;   /* the ideal is proved to have the generic series */
    bool saturated;     /* a saturation may have changed it */
    bool randomised;    /* and is only probable */

    bool has_trace;
    groebner_trace trace;
    generator_layout layout;
    slong *adjoined_form; /* or NULL */
    uint32_t form_block;
    saturation_trace *saturation; /* stands in for the trace of a saturated ideal; or NULL */
} modular_basis;

/* Each of these initialises `result`, even on failure. */
bool modular_basis_find(modular_basis *result, basis_request request, residue p,
                        critd_error *error);

/* For the ideal before saturation, with a new last variable that equals the linear form. */
bool modular_basis_adjoin(modular_basis *result, basis_request request, const slong *form,
                          residue p, critd_error *error);

static inline bool modular_basis_can_replay(const modular_basis *reference) {
    return reference->has_trace || reference->saturation != NULL;
}

/* The reference can be replayed. Fails if the prime does not follow it. */
bool modular_basis_replay(modular_basis *result, const modular_basis *reference,
                          const ideal_definition *ideal, residue p);

void modular_basis_clear(modular_basis *result);

#endif
