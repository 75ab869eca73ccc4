/* Real root isolation. */
#ifndef CRITD_SOLVER_REAL_ISOLATE_H
#define CRITD_SOLVER_REAL_ISOLATE_H

#include "solver/real/root.h"

/* Appends every real root once, in an order that does not depend on the threads. */
void isolate_real_roots(root_list *roots, const root_polynomial *polynomial);

#endif
