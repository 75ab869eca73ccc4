/* Exact values of polynomials at the points of a parametrization over Q. */
#ifndef CRITD_SOLVER_ALGEBRA_SUBSTITUTION_H
#define CRITD_SOLVER_ALGEBRA_SUBSTITUTION_H

#include "solver/algebra/answer.h"
#include "solver/groebner/monomial_list.h"
#include "solver/poly/poly_list.h"

/* A product of numerators, which is that of `parent` times one more. */
typedef struct {
    fmpq_poly_t value;
    uint32_t parent, variable;
} numerator_product;

/* Keeps the products that it has needed, for the polynomials to come. */
typedef struct {
    const parametrization *points;
    size_t fractions; /* variables that are a numerator over the denominator; the last may be T */
    monomial_table *table;
    monomial_list known;
    numerator_product *products; /* beside `known` */
    size_t capacity;
} substitution;

void substitution_init(substitution *values, const parametrization *points);
void substitution_clear(substitution *values);

bool vanish_at_all_points(substitution *values, const fmpz_mpoly_struct *polys, size_t count,
                          const fmpz_mpoly_ctx_t ring);
bool vanishes_at_no_point(substitution *values, const fmpz_mpoly_t poly,
                          const fmpz_mpoly_ctx_t ring);

/* What vanish_at_all_points would cost for so many points with numbers of `height` bits, in the
 * units of work_budget. */
double substitution_work(const poly_list *polys, const fmpq_mpoly_ctx_t ring, slong points,
                         slong height);

#endif
