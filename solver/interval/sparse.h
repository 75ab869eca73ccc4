/* Polynomials over Q in which a term lists only the variables that it has. They need no ring, and
 * are quick to evaluate in doubles, intervals and balls. */
#ifndef CRITD_SOLVER_INTERVAL_SPARSE_H
#define CRITD_SOLVER_INTERVAL_SPARSE_H

#include "solver/interval/interval.h"

typedef struct {
    int variable, exponent;
} sparse_factor;

typedef struct {
    fmpq_t coefficient;
    interval enclosure; /* of the coefficient */
    int first, count;   /* its factors, by increasing variable */
} sparse_term;

/* Zero-initialise it. */
typedef struct {
    sparse_term *terms;
    sparse_factor *factors;
    int length, factor_count;
    size_t term_capacity, factor_capacity;
} sparse_poly;

static inline const sparse_factor *sparse_factors(const sparse_poly *poly, int term) {
    return poly->factors + poly->terms[term].first;
}

/* Leaves the zero polynomial. */
void sparse_clear(sparse_poly *poly);

/* These append terms, and leave it to sparse_normalise to sort and merge them and to set their
 * enclosures. A `scale` may be NULL for 1. */
void sparse_append(sparse_poly *poly, const fmpq_t coefficient, const sparse_factor *factors,
                   int count);
void sparse_append_variable(sparse_poly *poly, const fmpq_t scale, int variable);
void sparse_append_multiple(sparse_poly *poly, const fmpq_t scale, const sparse_poly *other);
void sparse_append_product(sparse_poly *poly, const sparse_poly *a, const sparse_poly *b);
/* A constant term comes first. */
void sparse_normalise(sparse_poly *poly);
/* Sorts and merges terms of which only the enclosures count. */
void sparse_merge_enclosures(sparse_poly *poly);

/* These replace `result`, which is no operand, by a normalised polynomial. */
void sparse_from_mpoly(sparse_poly *result, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring);
void sparse_copy(sparse_poly *result, const sparse_poly *poly);
void sparse_derivative(sparse_poly *result, const sparse_poly *poly, int variable);

/* Puts values[j] for each variable j that `is_known`. */
void sparse_substitute(sparse_poly *poly, const bool *is_known, const fmpq *values);
/* The terms may need sorting afterwards. */
void sparse_multiply_by(sparse_poly *poly, sparse_factor factor);
/* Normalises. */
void sparse_subtract(sparse_poly *poly, const sparse_poly *other);
void sparse_divide(sparse_poly *poly, const fmpq_t divisor);

/* The rest is for normalised polynomials. */
int sparse_term_degree(const sparse_poly *poly, int term);
int sparse_degree(const sparse_poly *poly);
bool sparse_is_constant(const sparse_poly *poly);
void sparse_constant_term(fmpq_t constant, const sparse_poly *poly);
/* The most bits in a coefficient's numerator and denominator together. */
slong sparse_height(const sparse_poly *poly);
int sparse_compare_monomials(const sparse_factor *a, int a_count, const sparse_factor *b,
                             int b_count);
/* The sign of c if a = c b and neither is zero; else 0. */
int sparse_proportion(const sparse_poly *a, const sparse_poly *b);
void sparse_mark_variables(bool *occurs, const sparse_poly *poly);

/* These add the gradient to `gradient`, unless that is NULL. */
double sparse_evaluate(const sparse_poly *poly, const double *x, double *gradient);
void sparse_evaluate_ball(arb_t value, arb_ptr gradient, const sparse_poly *poly, arb_srcptr x,
                          slong precision);
interval sparse_enclose(const sparse_poly *poly, const interval *box);
/* The sum of the absolute values of the terms that are not constant, at a positive point. It is the
 * scale against which a residual is small. */
double sparse_size(const sparse_poly *poly, const double *scales);

#endif
