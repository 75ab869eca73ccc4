/* Arithmetic on upper bounds for the degree, terms and coefficients of a polynomial. */
#ifndef CRITD_SOLVER_PARSE_BOUND_H
#define CRITD_SOLVER_PARSE_BOUND_H

#include "solver/parse/flat_term.h"

enum { SET_WORDS = (LIMIT_VARIABLES + FLINT_BITS - 1) / FLINT_BITS };
#define BITS_PER_DIGIT 3.321928094887362

/* Upper bounds, since terms may cancel. */
typedef struct {
    slong degree;
    double terms;
    double coefficient_bits; /* with denominators cleared */
} poly_size;

/* What is known of one value. */
typedef struct {
    slong degree, low_degree; /* of its greatest and least term */
    double terms;
    double magnitude; /* log2 of the sum of the absolute values of the coefficients */
    /* The coefficients have a common denominator of at most denominator * 2^unknown_bits. */
    fmpz_t denominator;
    double unknown_bits;
    bool is_exact; /* it is the constant `value` */
    fmpq_t value;
    ulong variables[SET_WORDS];
    slong added_variables; /* at most */
} bound;

void bound_init(bound *value);
void bound_clear(bound *value);
/* These take a value that was just initialised. */
void bound_set_number(bound *top, const literal *number);
void bound_set_variable(bound *top, slong index);

void bound_add(bound *left, const bound *right);
void bound_multiply(bound *left, const bound *right);
/* Takes in the term's degrees, variables and denominator. Its count and magnitude are left to the
 * caller. */
void bound_include(bound *sum, const flat_term *term);
/* Inverts the coefficient of a lone term, which is not zero. */
void bound_invert(bound *top);
void bound_raise(bound *base, slong power);
/* The value becomes a multiple of a power of an added variable, or of 1 if it turns out constant.
 */
void bound_lift(bound *top);
/* No polynomial has more terms than there are monomials of its degrees in its variables. */
void bound_tighten(bound *value);

poly_size bound_size(const bound *value);
/* Of one coefficient. */
double bound_words(const bound *value);
/* About log2 of the absolute value; 0 for 0. */
double coefficient_log2(const fmpz_t value);

#endif
