/* First-order conditions on bounded variables that occur in the objective alone. Any feasible point
 * can be moved, in these, to one that meets them all and is no worse. */
#ifndef CRITD_SOLVER_PRESOLVE_OPTIMALITY_H
#define CRITD_SOLVER_PRESOLVE_OPTIMALITY_H

#include "solver/presolve/program.h"

typedef struct {
    bool is_loose;     /* it is such a variable; the rest holds only then */
    bool is_concave;   /* the objective is concave in it, so it may be taken at an end */
    interval ends[2];  /* enclose its bounds */
    sparse_poly slope; /* of the objective */
} loose_variable;

/* One for each variable. */
loose_variable *loose_variables_new(const program *p);
void loose_variables_free(loose_variable *loose, int count);

/* Moves each variable in which the objective is monotone on the box to its bound. Returns how many
 * moved, or -1 if one cannot. */
int apply_optimality(interval *box, const loose_variable *loose, int count, double *work);

#endif
