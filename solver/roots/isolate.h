/* Real root isolation. */
#ifndef CRITD_SOLVER_ROOTS_ISOLATE_H
#define CRITD_SOLVER_ROOTS_ISOLATE_H

#include "solver/roots/root.h"

/* Appends every real root once, in an order that does not depend on the threads. */
void isolate_real_roots(root_list *roots, const root_polynomial *polynomial);

#endif
