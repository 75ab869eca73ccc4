/* The rank of a matrix of polynomials at each of finitely many points, modulo a prime. */
#ifndef CRITD_SOLVER_ORBITS_POINT_RANKS_H
#define CRITD_SOLVER_ORBITS_POINT_RANKS_H

#include "solver/orbits/term_matrix.h"

/* The points are the values of the coordinates at the roots of a squarefree polynomial. */
typedef struct {
    const nmod_poly_struct *polynomial, *coordinates;
} residue_points;

/* Entry k of the new array, for k up to the number of variables, is the monic factor for the points
 * with rank k. A rank comes out too low with a chance of about twice itself over the prime, and
 * never too high. */
nmod_poly_struct *split_by_rank(const term_matrix *matrix, residue_points points, uint64_t *state);

nmod_poly_struct *nmod_polys_new(size_t count, const modulus *mod);
void nmod_polys_free(nmod_poly_struct *polys, size_t count);

#endif
