/* A saturated ideal over Q in one recorded elimination, so that other primes can replay it. */
#ifndef CRITD_SOLVER_ALGEBRA_SATURATION_TRACE_H
#define CRITD_SOLVER_ALGEBRA_SATURATION_TRACE_H

#include "solver/groebner/f4.h"
#include "solver/ideal/definition.h"

typedef struct saturation_trace saturation_trace;

/* NULL if the elimination does not arrive at `saturated`, the basis modulo the first prime. */
saturation_trace *saturation_trace_new(const ideal_definition *ideal,
                                       const groebner_basis *saturated);
void saturation_trace_free(saturation_trace *reference);

/* Initialises `basis`, even on failure. Fails if the prime does not follow the reference. */
bool saturation_trace_replay(groebner_basis *basis, const saturation_trace *reference,
                             const ideal_definition *ideal, residue p);

#endif
