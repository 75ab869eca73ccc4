/* The points of one parametrization, with formulas evaluated at them in ball arithmetic. */
#ifndef CRITD_SOLVER_ALGEBRAIC_POINT_SET_H
#define CRITD_SOLVER_ALGEBRAIC_POINT_SET_H

#include "solver/algebraic/evaluation.h"
#include "solver/algebraic/exact_values.h"
#include "solver/poly/parametrization.h"
#include "solver/roots/root.h"

typedef struct point_set point_set;

typedef struct {
    point_set *set;
    polynomial_root *root;
    acb_ptr coordinates;
    slong precision; /* that the coordinates were computed for; they may be less accurate */
    slong factor;    /* the irreducible one that the root belongs to; -1 until needed */
} algebraic_point;

struct point_set {
    const parametrization *source;
    algebraic_point *points;
    slong length;
    slong first_precision;
    root_polynomial polynomial;
    root_list roots;
    arb_poly_struct *fractions; /* the numerators, then the denominator */
    exact_values *exact;
    bool zeros_sought; /* the factors on which a coordinate vanishes */
    proof_policy proofs;
    evaluation balls; /* at `balls_owner` only */
    const algebraic_point *balls_owner;
};

typedef struct {
    bool with_non_real;
    slong digits;
    value_proofs effort; /* with less than all, the caller must read the set's `proofs` */
} point_set_options;

/* Real points come first. `source` and `graph` are borrowed. */
point_set *point_set_new(const parametrization *source, const formula_graph *graph,
                         point_set_options options);
void point_set_free(point_set *set);

/* Doubles the precision. */
void point_refine(algebraic_point *point);
/* The pointer holds until the next call on a point of the same set. */
acb_srcptr point_ball(algebraic_point *point, formula item);
/* False proves that the polynomial does not vanish at the point's root. */
bool point_may_be_root(const algebraic_point *point, const fmpz_poly_t poly);
/* Which of some coprime factors of the parametrization's polynomial vanishes at the point. */
slong point_vanishing_factor(algebraic_point *point, const fmpz_poly_factor_t factors);
slong point_multiplicity(algebraic_point *point);

#endif
