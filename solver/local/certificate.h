/* Second-order exclusion regions. At a point c that meets the Karush-Kuhn-Tucker conditions with
 * multipliers m, and for any x,
 *     f(x) - f(c) = sum of m_i g_i(x) + gradient . d + terms of degree 2 and more in d = x - c,
 * where the gradient of the Lagrangian is exactly zero off the bounds. On a box where the first two
 * parts outweigh the third, or where that is convex, no feasible point is better than c. Bisection
 * alone never closes that last gap. The optimum need not be isolated, nor its multipliers unique.
 */
#ifndef CRITD_SOLVER_LOCAL_CERTIFICATE_H
#define CRITD_SOLVER_LOCAL_CERTIFICATE_H

#include "solver/local/active_set.h"
#include "solver/local/taylor.h"
#include "solver/presolve/factorable.h"

/* In the order in which rows replace variables as coordinates. */
typedef enum { ROW_DEFINITION, ROW_EQUATION, ROW_PRESSED, ROW_TOUCHING } row_role;

typedef struct {
    int row;
    row_role role;
    double strength; /* of the multiplier, in comparable units */
    interval multiplier;
    taylor_expansion expansion;
} certificate_row;

typedef struct {
    int variable_count, row_count;
    interval *centre;
    interval *stated_offsets; /* the signs of d that the bounds leave */
    interval *gradient;
    double *scales;
    bool *is_involved;          /* the certificate depends on this variable */
    taylor_expansion curvature; /* empty if it is proved not negative on the feasible set */
    bool has_norms;
    taylor_expansion beside_norms; /* at most the curvature, on the feasible set */
    certificate_row *rows;
} certificate;

/* For a point at which the guess's rows vanish, and the Lagrangian is stationary in the variables
 * that are not pinned. NULL if a multiplier has the wrong sign. */
certificate *certificate_new(const program *p, const active_guess *guess, verified_point *point,
                             const sparse_poly *lagrangian);
void certificate_free(certificate *proof);

/* Whether the objective is at least that at the centre on the feasible points of a box. */
bool certificate_covers(const certificate *proof, const factorable *f, const interval *box,
                        double *work);

/* How far the centre is from the box, in units of its sides: 0 inside it. */
double certificate_distance(const certificate *proof, const interval *box);

#endif
