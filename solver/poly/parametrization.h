/* The rational univariate representation [Rouillier99 in docs/references.md] of finitely many
 * points. */
#ifndef CRITD_SOLVER_POLY_PARAMETRIZATION_H
#define CRITD_SOLVER_POLY_PARAMETRIZATION_H

#include <stdbool.h>

#include "solver/base/flint_compat.h"

/* The distinct points are x_i = numerators[i](T) / denominator(T) at the roots of the squarefree
 * `polynomial`, where T is the linear form. With no points, `polynomial` is 1. */
typedef struct {
    bool present;
    slong variable_count;
    slong *linear_form; /* a coefficient for each variable */
    fmpz_poly_t polynomial;
    fmpz_poly_t denominator; /* coprime to `polynomial` */
    fmpz_poly_struct *numerators;
    /* Over Q: coprime factors of `polynomial`, each with the multiplicity of its points. */
    fmpz_poly_factor_t multiplicities;
} parametrization;

/* Absent, with zeros. */
void parametrization_init(parametrization *points, slong variable_count);
void parametrization_clear(parametrization *points);

/* Sets the numerator of the form's last variable, whose coefficient is 1, from the others. The
 * denominator is the polynomial's derivative. */
void parametrization_derive_numerator(parametrization *points, size_t pivot);

/* Of the denominator and the numerators together. */
void parametrization_remove_content(parametrization *points);

/* Term by term, for two that are present. */
bool parametrization_equal(const parametrization *a, const parametrization *b);

/* Over Q: whether its members keep the promises above, for points of multiplicity 1. */
bool parametrization_is_simple(const parametrization *points);

/* Dividing by the parametrization's denominator makes coefficients as many times longer as the
 * degree of the polynomial that it is inverted modulo. */
static inline double lex_basis_bytes(double terms, double degree, double height) {
    return terms * degree * height * 0.30103;
}

#endif
