/* A real number as a result gives it. */
#ifndef CRITD_SOLVER_ALGEBRAIC_NUMBER_H
#define CRITD_SOLVER_ALGEBRAIC_NUMBER_H

#include <stdbool.h>

#include "solver/base/balls.h"

/* The number lies between low * 10^exponent and high * 10^exponent. */
typedef struct {
    fmpz_t low, high;
    slong exponent;
    double approx; /* the nearest double; infinite beyond their range */
    bool is_rational;
    fmpq_t exact; /* if it is rational */
} certified_number;

certified_number *numbers_new(slong count);
/* `numbers` may be NULL. */
void numbers_free(certified_number *numbers, slong count);

/* NULL for NULL. */
certified_number *numbers_copy(const certified_number *numbers, slong count);
void number_negate(certified_number *number);
/* Binary numbers below and above it, as close as its interval allows. */
void number_bounds(arf_t lower, arf_t upper, const certified_number *number);

/* These two round outward to digits + 1 significant digits. What they give depends on the number
 * alone, never on the way it was computed, so the second fails while the ball leaves a doubt. */
void number_set_rational(certified_number *number, const fmpq_t value, slong digits);
bool number_set_irrational(certified_number *number, const arb_t ball, slong digits);
/* Some number between these, which are rounded outward. */
void number_set_between(certified_number *number, const fmpq_t low, const fmpq_t high,
                        slong digits);
/* Sets the real and the imaginary part, each to `digits` digits of the larger one. Fails if the
 * ball is too wide. */
bool number_set_complex(certified_number parts[2], const acb_t ball, slong digits);

/* The fraction with the least denominator in a finite ball. */
void simplest_fraction(fmpq_t fraction, const arb_t ball);

/* Has the sign of a * 10^a_exponent - b * 10^b_exponent. */
int decimal_order(const fmpz_t a, slong a_exponent, const fmpz_t b, slong b_exponent);
/* -1 if a's interval lies below b's, 1 if above, and 0 if they meet. */
int number_order(const certified_number *a, const certified_number *b);

#endif
