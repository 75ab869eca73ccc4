/* Dense minors and long generators are made only when F4 reaches their degree. The
 * elements found by then cancel most of their terms, and most terms of the smaller minors. */
#ifndef CRITD_SOLVER_IDEAL_DEFERRAL_H
#define CRITD_SOLVER_IDEAL_DEFERRAL_H

#include "solver/groebner/f4.h"
#include "solver/ideal/definition.h"
#include "solver/ideal/layout.h"

/* Places the ideal's other generators in `basis`, and returns the deferred ones. These borrow the
 * ideal, and the caller frees their `blocks`. */
deferred_generators place_or_defer(groebner_basis *basis, generator_layout *layout,
                                   const ideal_definition *ideal);

#endif
