/* The minimal polynomial of an element of a number field, from its images modulo primes. */
#ifndef CRITD_SOLVER_ALGEBRAIC_MINIMAL_POLYNOMIAL_H
#define CRITD_SOLVER_ALGEBRAIC_MINIMAL_POLYNOMIAL_H

#include "solver/algebraic/residue.h"

/* A formula at the roots of an irreducible factor, of degree 2 or more, of a parametrization. */
typedef struct {
    const fmpz_poly_struct *factor;
    const parametrization *points;
    const formula_graph *graph;
    formula item;
} field_element;

/* Primitive, with a positive leading coefficient. It is confirmed at primes from the system's
 * randomness, and not proved. */
void lift_minimal_polynomial(fmpz_poly_t minimal, const field_element *element);

#endif
