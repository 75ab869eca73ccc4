#include "solver/algebraic/number.h"

#include <math.h>

#include "solver/base/memory.h"

certified_number *numbers_new(slong count) {
    certified_number *numbers = array_zeroed(count, sizeof *numbers);
    for (slong i = 0; i < count; i++) {
        fmpz_init(numbers[i].low);
        fmpz_init(numbers[i].high);
        fmpq_init(numbers[i].exact);
    }
    return numbers;
}

void numbers_free(certified_number *numbers, slong count) {
    for (slong i = 0; numbers != NULL && i < count; i++) {
        fmpz_clear(numbers[i].low);
        fmpz_clear(numbers[i].high);
        fmpq_clear(numbers[i].exact);
    }
    flint_free(numbers);
}

certified_number *numbers_copy(const certified_number *numbers, slong count) {
    if (numbers == NULL)
        return NULL;
    certified_number *copies = numbers_new(count);
    for (slong i = 0; i < count; i++) {
        fmpz_set(copies[i].low, numbers[i].low);
        fmpz_set(copies[i].high, numbers[i].high);
        fmpq_set(copies[i].exact, numbers[i].exact);
        copies[i].exponent = numbers[i].exponent;
        copies[i].approx = numbers[i].approx;
        copies[i].is_rational = numbers[i].is_rational;
    }
    return copies;
}

void number_negate(certified_number *number) {
    fmpz_swap(number->low, number->high);
    fmpz_neg(number->low, number->low);
    fmpz_neg(number->high, number->high);
    fmpq_neg(number->exact, number->exact);
    number->approx = 0 - number->approx; /* which has no negative zero */
}

static void shift_decimal(fmpz_t shifted, const fmpz_t value, slong places) {
    fmpz_t power;
    fmpz_init_set_ui(power, 10);
    fmpz_pow_ui(power, power, FLINT_MAX(places, 0));
    fmpz_mul(shifted, value, power);
    fmpz_clear(power);
}

static void decimal_to_binary(arf_t binary, const fmpz_t mantissa, slong exponent, arf_rnd_t way) {
    fmpz *fraction = _fmpz_vec_init(2);
    fmpz_one(fraction + 1);
    shift_decimal(fraction, mantissa, exponent);
    shift_decimal(fraction + 1, fraction + 1, -exponent);
    arf_fmpz_div_fmpz(binary, fraction, fraction + 1, (slong)fmpz_bits(mantissa) + FLINT_BITS, way);
    _fmpz_vec_clear(fraction, 2);
}

void number_bounds(arf_t lower, arf_t upper, const certified_number *number) {
    decimal_to_binary(lower, number->low, number->exponent, ARF_RND_FLOOR);
    decimal_to_binary(upper, number->high, number->exponent, ARF_RND_CEIL);
}

/* Rounds value / 10^exponent to an integer with fmpz_fdiv_q or one of its kind. */
static void round_to_place(fmpz_t rounded, const fmpq_t value, slong exponent,
                           void (*divide)(fmpz_t, const fmpz_t, const fmpz_t)) {
    fmpz_t denominator;
    fmpz_init(denominator);
    shift_decimal(rounded, fmpq_numref(value), -exponent);
    shift_decimal(denominator, fmpq_denref(value), exponent);
    divide(rounded, rounded, denominator);
    fmpz_clear(denominator);
}

/* floor(log10 |value|), or 0 for zero. */
static slong leading_place(const fmpq_t value) {
    if (fmpq_is_zero(value))
        return 0;
    slong bits = (slong)fmpz_bits(fmpq_numref(value)) - (slong)fmpz_bits(fmpq_denref(value));
    slong place = (slong)floor((double)bits * log10(2.0)) - 2;
    fmpz_t leading;
    fmpz_init(leading);
    round_to_place(leading, value, place, fmpz_tdiv_q);
    for (slong rest = fmpz_get_si(leading) / 10; rest != 0; rest /= 10)
        place++;
    fmpz_clear(leading);
    return place;
}

static void enclose(certified_number *number, const fmpq_t low, const fmpq_t high, slong exponent) {
    number->exponent = exponent;
    round_to_place(number->low, low, exponent, fmpz_fdiv_q);
    round_to_place(number->high, high, exponent, fmpz_cdiv_q);
}

/* Rounding to odd at a greater precision first makes the second rounding the right one. */
static double nearest_double(const fmpq_t value) {
    enum { WIDE_BITS = 64 };
    arf_t rounded;
    fmpz_t mantissa;
    fmpz_t remainder;
    arf_init(rounded);
    fmpz_init(mantissa);
    fmpz_init(remainder);
    slong shift = FLINT_MAX(0, WIDE_BITS + (slong)fmpz_bits(fmpq_denref(value)) -
                                   (slong)fmpz_bits(fmpq_numref(value)));
    fmpz_mul_2exp(mantissa, fmpq_numref(value), shift);
    fmpz_fdiv_qr(mantissa, remainder, mantissa, fmpq_denref(value));
    if (!fmpz_is_zero(remainder) && fmpz_is_even(mantissa))
        fmpz_add_ui(mantissa, mantissa, 1);
    arf_set_fmpz(rounded, mantissa);
    arf_mul_2exp_si(rounded, rounded, -shift);
    double nearest = arf_get_d(rounded, ARF_RND_NEAR);
    arf_clear(rounded);
    fmpz_clear(mantissa);
    fmpz_clear(remainder);
    return nearest;
}

void number_set_rational(certified_number *number, const fmpq_t value, slong digits) {
    enclose(number, value, value, leading_place(value) - digits);
    number->approx = nearest_double(value);
    number->is_rational = true;
    fmpq_set(number->exact, value);
}

void number_set_between(certified_number *number, const fmpq_t low, const fmpq_t high,
                        slong digits) {
    const fmpq *larger = fmpq_sgn(low) >= 0 ? high : low;
    number_set_rational(number, larger, digits);
    number->is_rational = fmpq_equal(low, high);
    enclose(number, low, high, number->exponent);
}

/* The lower and the upper end of a finite ball. */
static fmpq *ball_ends(const arb_t ball) {
    fmpq *ends = _fmpq_vec_init(2);
    arf_t end;
    arf_init(end);
    slong precision = arb_bits(ball) + 4 * (slong)FLINT_BITS;
    if (!arb_is_exact(ball))
        precision = FLINT_MAX(precision, arb_rel_accuracy_bits(ball) + FLINT_BITS);
    arb_get_lbound_arf(end, ball, precision);
    arf_get_fmpq(ends, end);
    arb_get_ubound_arf(end, ball, precision);
    arf_get_fmpq(ends + 1, end);
    arf_clear(end);
    return ends;
}

void simplest_fraction(fmpq_t fraction, const arb_t ball) {
    fmpq *ends = ball_ends(ball);
    fmpq_simplest_between(fraction, ends, ends + 1);
    _fmpq_vec_clear(ends, 2);
}

static bool spans_one_unit(const certified_number *number) {
    fmpz_t span;
    fmpz_init(span);
    fmpz_sub(span, number->high, number->low);
    bool narrow = fmpz_is_one(span);
    fmpz_clear(span);
    return narrow;
}

bool number_set_irrational(certified_number *number, const arb_t ball, slong digits) {
    if (arb_rel_accuracy_bits(ball) < 3 * digits || arb_contains_zero(ball))
        return false;
    fmpq *ends = ball_ends(ball);
    slong place = leading_place(ends);
    enclose(number, ends, ends + 1, place - digits);
    number->approx = nearest_double(ends);
    number->is_rational = false;
    bool settled = spans_one_unit(number) && place == leading_place(ends + 1) &&
                   number->approx == nearest_double(ends + 1);
    _fmpq_vec_clear(ends, 2);
    return settled;
}

/* A part may be exactly a short decimal, which no ball shows, so it may span two units. */
bool number_set_complex(certified_number parts[2], const acb_t ball, slong digits) {
    if (acb_rel_accuracy_bits(ball) < FLINT_MAX(4 * (digits + 2), FLINT_BITS))
        return false;
    arb_srcptr balls[2] = {acb_realref(ball), acb_imagref(ball)};
    fmpq *ends[2] = {ball_ends(balls[0]), ball_ends(balls[1])};
    int larger = arf_cmpabs(arb_midref(balls[0]), arb_midref(balls[1])) < 0;
    for (int i = 0; i < 2; i++) {
        enclose(parts + i, ends[i], ends[i] + 1, leading_place(ends[larger]) - digits - 1);
        parts[i].approx =
            arb_contains_zero(balls[i]) ? 0 : arf_get_d(arb_midref(balls[i]), ARF_RND_NEAR);
        parts[i].is_rational = false;
    }
    _fmpq_vec_clear(ends[0], 2);
    _fmpq_vec_clear(ends[1], 2);
    return true;
}

int decimal_order(const fmpz_t a, slong a_exponent, const fmpz_t b, slong b_exponent) {
    if (a_exponent == b_exponent || fmpz_sgn(a) * fmpz_sgn(b) <= 0)
        return fmpz_cmp(a, b);
    fmpz *aligned = _fmpz_vec_init(2);
    shift_decimal(aligned, a, a_exponent - b_exponent);
    shift_decimal(aligned + 1, b, b_exponent - a_exponent);
    int order = fmpz_cmp(aligned, aligned + 1);
    _fmpz_vec_clear(aligned, 2);
    return order;
}

static bool lies_below(const certified_number *a, const certified_number *b) {
    return decimal_order(a->high, a->exponent, b->low, b->exponent) < 0;
}

int number_order(const certified_number *a, const certified_number *b) {
    return lies_below(a, b) ? -1 : lies_below(b, a);
}
