/* A real point that is known exactly. Some coordinates are rational. The others are the one root of
 * a square system in a box, as the interval Newton method proves [Moore66],
 * so they can be had to any precision. */
#ifndef CRITD_SOLVER_VERIFIED_VERIFIED_POINT_H
#define CRITD_SOLVER_VERIFIED_VERIFIED_POINT_H

#include "solver/interval/sparse.h"

/* Every coordinate as a polynomial in one algebraic number. */
typedef struct {
    fmpq_poly_t modulus; /* irreducible; zero while no field is known */
    fmpq_poly_struct *coordinates;
    int levels_tried;
} coordinate_field;

typedef struct {
    int count;
    bool *is_rational;
    fmpq *rationals;
    arb_ptr balls; /* hold the point */
    slong precision;
    double *scales; /* those of the approximation */
    int size;       /* of the system, which has the rational coordinates substituted */
    int *unknowns;
    sparse_poly *system;
    arb_ptr region; /* holds no other root */
    coordinate_field field;
    int sign_degree; /* of the largest field that is sought to prove a zero */
    double work;     /* so far, in the units of a work_budget */
} verified_point;

void verified_point_init(verified_point *point, int count);
void verified_point_clear(verified_point *point);
void verified_point_fix(verified_point *point, int variable, const fmpq_t value);

/* Where to look for a point. */
typedef struct {
    const double *values;
    const double *scales; /* positive sizes, against which an error is small */
    double freedom;       /* a coordinate that nothing determines moves by this share at most */
} approximation;

/* Makes the coordinates that are not yet fixed those of a proved common zero of the equations.
 * These may be more or fewer than the unknowns, and dependent. */
bool verified_point_solve(verified_point *point, const sparse_poly *equations, int count,
                          approximation near);

/* Shrinks the balls to about this many bits. */
void verified_point_refine(verified_point *point, slong precision);

/* The fraction with the least denominator within `radius` of x. */
void simple_fraction_near(fmpq_t fraction, double x, double radius);
/* Sets `fraction` if the ball holds one so simple that it is unlikely to be there by chance. */
bool suspect_fraction(fmpq_t fraction, const arb_t ball);

#endif
