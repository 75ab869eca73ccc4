/* Polynomials in one variable, where the vector kernel beats FLINT's asymptotically fast methods.
 */
#ifndef CRITD_SOLVER_FGLM_UNIVARIATE_H
#define CRITD_SOLVER_FGLM_UNIVARIATE_H

#include "solver/linalg/kernel.h"

void univariate_set(nmod_poly_t poly, const residue *coefficients, size_t length);

/* Writes `length` coefficients, with zeros above the degree. */
void univariate_get(residue *coefficients, const nmod_poly_t poly, size_t length);

/* Appends to `factors` the coprime squarefree parts of the monic `poly`, with their exponents. */
void univariate_squarefree_parts(nmod_poly_factor_t factors, const nmod_poly_t poly,
                                 const modulus *mod);

/* The number of distinct roots of the monic `poly` in the algebraic closure. */
slong univariate_root_count(const nmod_poly_t poly, const modulus *mod);

/* The product of the parts whose exponent is at least `least`. */
void univariate_product_of_parts(nmod_poly_t result, const nmod_poly_factor_t factors, slong least);

/* Writes each of `count` rows times `factor` modulo the monic w. Rows have deg w coefficients, and
 * the factor is of lower degree than w. */
void univariate_multiply_rows(row_set out, row_set rows, size_t count, const nmod_poly_t factor,
                              const nmod_poly_t w, const modulus *mod);

/* Writes each of `polys` times w' modulo the monic w, in deg w coefficients. Over Q these have far
 * smaller coefficients than `polys`. */
void univariate_times_derivative(residue *out, const nmod_poly_struct *polys, size_t count,
                                 const nmod_poly_t w, const modulus *mod);

#endif
