/* Puts an ideal's generators into a basis, shortened by the low equations where that pays. */
#ifndef CRITD_SOLVER_IDEAL_PLACEMENT_H
#define CRITD_SOLVER_IDEAL_PLACEMENT_H

#include "solver/ideal/definition.h"
#include "solver/ideal/layout.h"

/* `basis` has no elements. Over Q, `layout` then holds all the generators. Returns false if what
 * was placed cannot stand for generators of the original degrees. */
bool place_generators(groebner_basis *basis, generator_layout *layout,
                      const ideal_definition *ideal);

#endif
