/* A polynomial over Z on the monomials of a table. */
#ifndef CRITD_SOLVER_EXACT_EXACT_POLY_H
#define CRITD_SOLVER_EXACT_EXACT_POLY_H

#include "solver/exact/meter.h"
#include "solver/groebner/monomial.h"

/* By decreasing monomial, with no zero coefficient. Zero-initialise it. */
typedef struct {
    monomial *monomials;
    fmpz *coefficients;
    size_t length, capacity;
} exact_poly;

void exact_poly_clear(exact_poly *poly);

/* Appends a term, and returns its coefficient, which is zero, for the caller to set. */
fmpz *exact_poly_append(exact_poly *poly, monomial m);

/* These append sign * multiplier * from. The table may have more variables at its end, and those
 * that it lacks are set to 1. The terms must stay in order. */
void exact_poly_append_mpoly(exact_poly *poly, monomial_table *table, monomial multiplier,
                             const fmpz_mpoly_t from, const fmpz_mpoly_ctx_t ring);
void exact_poly_append_poly(exact_poly *poly, monomial_table *table, monomial multiplier, int sign,
                            const exact_poly *from, const monomial_table *from_table);

/* Into a zero polynomial of a ring with the table's variables, in the same order. */
void exact_poly_get_mpoly(fmpz_mpoly_t to, const fmpz_mpoly_ctx_t ring, const exact_poly *poly,
                          const monomial_table *table);

uint32_t exact_poly_degree(const exact_poly *poly, const monomial_table *table);

/* By powers of a variable that does not occur yet. */
void exact_poly_homogenise(exact_poly *poly, monomial_table *table, size_t variable);
void exact_poly_dehomogenise(exact_poly *poly, monomial_table *table, size_t variable);

/* Divides by the content, with the sign of the leading coefficient. */
void exact_poly_make_primitive(exact_poly *poly, work_meter *meter);

#endif
