/* A step whose block is added before its rows are reduced. The probe has found its leads and its
 * terms of top degree, and the next step needs no more to be probed and planned. So that work, most
 * of it serial, can run beside this step's arithmetic. */
#ifndef CRITD_SOLVER_GROEBNER_FORESIGHT_H
#define CRITD_SOLVER_GROEBNER_FORESIGHT_H

#include "solver/groebner/probe.h"
#include "solver/groebner/step.h"

typedef struct {
    recorded_step step;
    groebner_basis before; /* only a modulus, and blocks that later ones do not move */
    sorted_echelon rows;
} foreseen_step;

/* `plan` is for the probe's chosen rows, and the probe's outputs decrease. Spoils the probe. Takes
 * over the plan and returns true, unless the new elements look sparse. */
bool foreseen_step_begin(foreseen_step *ahead, groebner_basis *basis, reduction_plan *plan,
                         degree_probe *probe);

/* May run while the basis is used for plans and probes. */
void foreseen_step_compute(foreseen_step *ahead);

/* Gives the new elements their lower terms. `trace` may be NULL. */
void foreseen_step_finish(foreseen_step *ahead, groebner_basis *basis, groebner_trace *trace);

#endif
