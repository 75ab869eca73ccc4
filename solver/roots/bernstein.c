/* Everything below only adds and multiplies by positive numbers. So the roundings can be charged
 * to the inputs beforehand, and the error bounds go through the same arithmetic as the values. */
#include "solver/roots/bernstein.h"

#include <float.h>
#include <math.h>

#include "solver/base/memory.h"

/* Far above anything that underflow can lose, since values are at most the degree. */
static const double ERROR_FLOOR = 0x1p-1000;

void bernstein_init(bernstein *form, slong degree) {
    *form = (bernstein){.degree = degree};
    form->coefficients = array_new(degree + 1, sizeof *form->coefficients);
}

void bernstein_clear(bernstein *form) {
    flint_free(form->coefficients);
}

/* DBL_EPSILON is twice the unit roundoff, which covers the second-order terms. */
static bounded_double charge_roundings(bounded_double x, slong roundings) {
    double relative = (double)(roundings + 4) * DBL_EPSILON;
    x.error += relative * (fabs(x.value) + x.error) + ERROR_FLOOR;
    return x;
}

static slong largest_exponent(arb_srcptr balls, slong length) {
    mag_t largest;
    mag_init(largest);
    _arb_vec_get_mag(largest, balls, length);
    slong exponent = fmpz_get_si(MAG_EXPREF(largest));
    mag_clear(largest);
    return exponent;
}

static bounded_double scaled_to_double(const arb_t ball, slong exponent) {
    arb_t scaled;
    arb_init(scaled);
    arb_set_round(scaled, ball, DBL_MANT_DIG);
    arb_mul_2exp_si(scaled, scaled, -exponent);
    bounded_double x = {arf_get_d(arb_midref(scaled), ARF_RND_NEAR), mag_get_d(arb_radref(scaled))};
    arb_clear(scaled);
    return x;
}

/* Horner's rule in the Bernstein basis: multiplying by t raises the degree to m and moves
 * coefficient j - 1, times j / m, to place j. The form grows leftwards, so nothing is moved. */
void bernstein_set(bernstein *form, arb_srcptr monomial) {
    slong degree = form->degree;
    slong exponent = largest_exponent(monomial, degree + 1);
    for (slong m = 0; m <= degree; m++) {
        bounded_double *b = form->coefficients + degree - m;
        bounded_double c =
            charge_roundings(scaled_to_double(monomial + degree - m, exponent), 4 * degree);
        double step = 1.0 / (double)FLINT_MAX(m, 1);
        b[0] = c;
        for (slong j = 1; j <= m; j++) {
            double weight = (double)j * step;
            b[j].value = c.value + weight * b[j].value;
            b[j].error = c.error + weight * b[j].error;
        }
    }
}

/* De Casteljau's algorithm. */
void bernstein_split(bernstein *left, bernstein *form) {
    slong degree = form->degree;
    bounded_double *b = form->coefficients;
    for (slong i = 0; i <= degree; i++)
        b[i] = charge_roundings(b[i], degree);
    for (slong step = 0; step <= degree; step++) {
        left->coefficients[step] = b[0];
        for (slong i = 0; i < degree - step; i++) {
            b[i].value = 0.5 * (b[i].value + b[i + 1].value);
            b[i].error = 0.5 * (b[i].error + b[i + 1].error);
        }
    }
}

/* The most changes across `doubtful` unknown signs between two signs; 0 stands for an end. */
static slong most_changes(int before, slong doubtful, int after) {
    if (before == 0 || after == 0)
        return doubtful;
    bool can_alternate = (doubtful % 2 == 0) == (before != after);
    return doubtful + can_alternate;
}

sign_changes bernstein_sign_changes(const bernstein *form) {
    sign_changes changes = {.first_sign = form->left_sign};
    int last = form->left_sign;
    slong doubtful = 0;
    for (slong i = 1; i <= form->degree; i++) {
        bool at_end = i == form->degree;
        int sign = at_end ? form->right_sign : bounded_sign(form->coefficients[i]);
        if (sign == 0 && !at_end) {
            doubtful++;
            continue;
        }
        changes.least += sign * last < 0;
        changes.most += most_changes(last, doubtful, sign);
        if (changes.first_sign == 0)
            changes.first_sign = sign;
        last = sign;
        doubtful = 0;
    }
    return changes;
}

/* A positive multiple of the value at t, by Horner's rule from the nearer end. */
static bounded_double evaluate(const bernstein *form, double t) {
    slong degree = form->degree;
    bool from_left = t <= 0.5;
    double ratio = from_left ? t / (1 - t) : (1 - t) / t;
    bounded_double sum = {0, 0};
    for (slong i = degree; i >= 0; i--) {
        bounded_double b =
            charge_roundings(form->coefficients[from_left ? i : degree - i], 5 * degree);
        double weight = ratio * (double)(degree - i) / (double)(i + 1);
        sum.value = b.value + weight * sum.value;
        sum.error = b.error + weight * sum.error;
    }
    return isfinite(sum.value) ? sum : (bounded_double){0, INFINITY};
}

slong bernstein_bisect(double *start, const bernstein *form, int first_sign) {
    *start = 0;
    int depth = 0;
    for (; depth < DBL_MANT_DIG - 1; depth++) {
        double middle = *start + ldexp(0.5, -depth);
        int sign = bounded_sign(evaluate(form, middle));
        if (sign == 0)
            break;
        if (sign == first_sign)
            *start = middle;
    }
    return depth;
}
