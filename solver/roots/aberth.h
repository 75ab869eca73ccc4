/* Isolation of the roots that are not real. */
#ifndef CRITD_SOLVER_ROOTS_ABERTH_H
#define CRITD_SOLVER_ROOTS_ABERTH_H

#include "solver/roots/root.h"

/* Appends them by increasing real part, each followed by its conjugate. */
void isolate_non_real_roots(root_list *roots, const root_polynomial *polynomial);

#endif
