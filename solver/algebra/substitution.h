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
    bool reduces;     /* each product modulo the points' polynomial */
    monomial_table *table;
    monomial_list known;
    numerator_product *products; /* beside `known` */
    size_t capacity;
} substitution;

void substitution_init(substitution *values, const parametrization *points);
void substitution_clear(substitution *values);

/* Borrowed polynomials, in any term order. */
typedef struct {
    fmpz_mpoly_struct *items;
    size_t count;
    const fmpz_mpoly_ctx_struct *ring;
} poly_view;

/* The caller frees `items`. */
poly_view poly_view_of_list(const poly_list *list, const fmpz_mpoly_ctx_t ring);

bool vanish_at_all_points(substitution *values, poly_view polys);
bool vanish_together_at_no_point(substitution *values, poly_view polys);

/* What either costs, in the units of work_budget. */
double substitution_work_at(const parametrization *points, poly_view polys);

/* The same for so many points with numbers of `height` bits, and a linear form. */
double substitution_work(poly_view polys, slong points, slong height, const slong *form);

#endif
