/* The arithmetic Bernstein-Kushnirenko inequality [MS19], for the Lagrange system.
 *
 * The resultant R(u) of u_0 + u_1 x_1 + ... + u_n x_n, the equations, and the derivatives of the
 * Lagrangian has integer coefficients. Its absolute value is at most the product of the 1-norms of
 * those polynomials, each to the degree that R has in it. If there are as many distinct critical
 * points as a generic problem has, and none at infinity, R is the product of their linear forms.
 * The parametrization is then R and its derivatives along a line. */
#ifndef CRITD_SOLVER_ALGEBRA_HEIGHT_BOUND_H
#define CRITD_SOLVER_ALGEBRA_HEIGHT_BOUND_H

#include "solver/ideal/critical_system.h"

/* For such a system: bits enough for every coefficient of one integer multiple of the monic
 * polynomial w of the linear form, and of the same multiple of each variable times w' modulo w. */
double parametrization_height_bound(const critical_system *system, const slong *form);

#endif
