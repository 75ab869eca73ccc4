/* The infinitesimal symmetries of some equations: the vector fields of degree at most 1 that map
 * their linear span into itself. These are tangent to every component of their zeros. */
#ifndef CRITD_SOLVER_ORBITS_TANGENT_FIELDS_H
#define CRITD_SOLVER_ORBITS_TANGENT_FIELDS_H

#include "solver/base/environment.h"
#include "solver/orbits/term_matrix.h"

/* A basis, with a field in each row, for a triangular span and its Jacobian. It has no rows if the
 * search would take seconds, or more than the budget. */
term_matrix find_tangent_fields(const term_matrix *span, const term_matrix *jacobian,
                                const solver_environment *environment, uint64_t *state);

#endif
