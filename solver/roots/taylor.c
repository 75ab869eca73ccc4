#include "solver/roots/taylor.h"

#include "solver/base/assertion.h"

enum {
    DOUBLE_ACCURACY = 56,
    CONVOLUTION_LENGTH = 64,
    RESERVE_BITS = 400, /* of a local expansion, for those within it */
    VIEW_BITS = 8,      /* a cluster is judged on a disc 2^8 times as wide as the interval */
    LEAST_ZOOM = 4,     /* in bits */
};

/* Whether each error is negligible beside the coefficients up to it. Of the first two, at least
 * one is not zero, because roots are simple. */
static bool is_accurate(arb_srcptr taylor, slong length, slong bits) {
    mag_t bound;
    mag_t size;
    mag_init(bound);
    mag_init(size);
    bool accurate = true;
    for (slong i = 0; i < length && accurate; i++) {
        arb_get_mag_lower(size, taylor + i);
        mag_mul_2exp_si(size, size, -bits);
        mag_max(bound, bound, size);
        accurate = i == 0 || (mag_cmp(arb_radref(taylor + i), bound) <= 0 &&
                              mag_cmp(arb_radref(taylor + i - 1), bound) <= 0);
    }
    mag_clear(bound);
    mag_clear(size);
    return accurate;
}

static void shift_and_scale(arb_ptr taylor, const arb_poly_t poly, const arf_t centre, slong depth,
                            slong precision) {
    slong length = arb_poly_length(poly);
    arb_t shift;
    arb_init(shift);
    arb_set_arf(shift, centre);
    _arb_vec_set_round(taylor, poly->coeffs, length, precision);
    balls_taylor_shift(taylor, shift, length, precision, length > CONVOLUTION_LENGTH);
    for (slong i = 0; i < length; i++)
        arb_mul_2exp_si(taylor + i, taylor + i, -i * depth);
    arb_clear(shift);
}

/* The coefficients of poly(centre + t / 2^depth), to fill doubles with `reserve` bits to spare. */
static void taylor_expand(arb_ptr taylor, const arb_poly_t poly, const arf_t centre, slong depth,
                          slong reserve, slong *precision) {
    for (;; *precision += *precision / 2) {
        shift_and_scale(taylor, poly, centre, depth, *precision + reserve);
        if (is_accurate(taylor, arb_poly_length(poly), DOUBLE_ACCURACY + reserve))
            return;
    }
}

void local_expansion_init(local_expansion *local, const local_expansion *from) {
    *local = (local_expansion){0};
    arb_poly_init(local->poly);
    arf_init(local->start);
    if (from == NULL)
        return;
    arb_poly_set(local->poly, from->poly);
    arf_set(local->start, from->start);
    local->depth = from->depth;
    local->precision = from->precision;
}

void local_expansion_clear(local_expansion *local) {
    arb_poly_clear(local->poly);
    arf_clear(local->start);
}

/* On any part of [0, 1], the Bernstein coefficients of the dropped terms are at most the sum of
 * their sizes. That sum widens the constant term, which enters each Bernstein coefficient whole. */
static void keep_leading_terms(local_expansion *local, arb_srcptr taylor, slong length) {
    mag_t negligible, dropped, size;
    mag_init(negligible), mag_init(dropped), mag_init(size);
    _arb_vec_get_mag(negligible, taylor, 2);
    mag_mul_2exp_si(negligible, negligible, -DOUBLE_ACCURACY - RESERVE_BITS);
    mag_max(negligible, negligible, arb_radref(taylor));
    for (; length > 2; length--) {
        arb_get_mag(size, taylor + length - 1);
        if (mag_cmp(size, negligible) > 0)
            break;
        mag_add(dropped, dropped, size);
    }
    arb_poly_fit_length(local->poly, length);
    _arb_vec_set(local->poly->coeffs, taylor, length);
    _arb_poly_set_length(local->poly, length);
    arb_add_error_mag(local->poly->coeffs, dropped);
    _arb_vec_get_mag(size, taylor, length);
    local->precision = fmpz_get_si(MAG_EXPREF(size)) - fmpz_get_si(MAG_EXPREF(negligible));
    mag_clear(negligible), mag_clear(dropped), mag_clear(size);
}

static void take_expansion(bernstein *form, local_expansion *local, arb_srcptr taylor,
                           const arf_t start, slong depth) {
    bernstein_set(form, taylor);
    if (form->degree < CONVOLUTION_LENGTH)
        return;
    keep_leading_terms(local, taylor, form->degree + 1);
    arf_set(local->start, start);
    local->depth = depth;
}

bool expand_within(bernstein *form, local_expansion *local, const arf_t start, slong depth) {
    if (arb_poly_length(local->poly) == 0)
        return false;
    arb_ptr taylor = _arb_vec_init(form->degree + 1);
    arf_t offset;
    arf_init(offset);
    arf_sub(offset, start, local->start, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_mul_2exp_si(offset, offset, local->depth);
    ASSERT(depth >= local->depth && arf_sgn(offset) >= 0 && arf_cmp_si(offset, 1) < 0);
    shift_and_scale(taylor, local->poly, offset, depth - local->depth, local->precision);
    bool suffices = is_accurate(taylor, arb_poly_length(local->poly), DOUBLE_ACCURACY);
    if (suffices)
        take_expansion(form, local, taylor, start, depth);
    arf_clear(offset);
    _arb_vec_clear(taylor, form->degree + 1);
    return suffices;
}

void expand_afresh(bernstein *form, local_expansion *local, const arb_poly_t poly,
                   const arf_t start, slong depth, slong *precision) {
    arb_ptr taylor = _arb_vec_init(form->degree + 1);
    taylor_expand(taylor, poly, start, depth, form->degree < CONVOLUTION_LENGTH ? 0 : RESERVE_BITS,
                  precision);
    take_expansion(form, local, taylor, start, depth);
    _arb_vec_clear(taylor, form->degree + 1);
}

/* The index of a coefficient that is more than twice all the others together, or -1. By Rouché's
 * theorem it is the number of roots in the unit disc. */
static slong dominant_term(arb_srcptr taylor, slong length) {
    slong largest = 0;
    for (slong i = 1; i < length; i++)
        if (arf_cmpabs(arb_midref(taylor + i), arb_midref(taylor + largest)) > 0)
            largest = i;
    mag_t others;
    mag_t size;
    mag_init(others);
    mag_init(size);
    for (slong i = 0; i < length; i++) {
        arb_get_mag(size, taylor + i);
        if (i != largest)
            mag_add(others, others, size);
    }
    mag_mul_2exp_si(others, others, 1);
    arb_get_mag_lower(size, taylor + largest);
    bool dominates = mag_cmp(others, size) < 0;
    mag_clear(others);
    mag_clear(size);
    return dominates ? largest : -1;
}

/* Newton's step on the derivative of order count - 1, which has one root in the cluster. */
static void move_to_centre(arf_t centre, arb_srcptr taylor, slong count, slong depth) {
    arf_t step;
    arf_init(step);
    slong precision = depth + DOUBLE_ACCURACY;
    arf_div(step, arb_midref(taylor + count - 1), arb_midref(taylor + count), precision,
            ARF_RND_DOWN);
    arf_div_si(step, step, count, precision, ARF_RND_DOWN);
    arf_mul_2exp_si(step, step, -depth);
    arf_sub(centre, centre, step, precision + depth, ARF_RND_DOWN);
    arf_clear(step);
}

/* A z for which no root has 2^-z <= |t| <= 1, given the dominant term: all through that ring each
 * lower term is at most a quarter of the bound on the next, so they add up to a third of it. */
static slong empty_ring_bits(arb_srcptr taylor, slong count) {
    mag_t size;
    mag_init(size);
    arb_get_mag_lower(size, taylor + count);
    slong top = fmpz_get_si(MAG_EXPREF(size)) - 1;
    slong bits = WORD_MAX;
    for (slong i = 0; i < count; i++) {
        arb_get_mag(size, taylor + i);
        if (!mag_is_zero(size))
            bits = FLINT_MIN(bits, (top - fmpz_get_si(MAG_EXPREF(size))) / (count - i) - 2);
    }
    mag_clear(size);
    return bits;
}

/* Moves `start` so that the interval of the new depth lies inside the old one and holds all of it
 * that is within a quarter of the new width from `centre`. */
static void place_interval(arf_t start, slong old_depth, const arf_t centre, slong depth) {
    arf_t offset;
    fmpz *quarters = _fmpz_vec_init(2);
    fmpz *most = quarters + 1;
    arf_init(offset);
    arf_sub(offset, centre, start, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_mul_2exp_si(offset, offset, depth + 2);
    arf_get_fmpz(quarters, offset, ARF_RND_FLOOR);
    fmpz_sub_ui(quarters, quarters, 1);
    fmpz_setbit(most, depth + 2 - old_depth);
    fmpz_sub_ui(most, most, 4);
    if (fmpz_sgn(quarters) > 0) {
        arf_set_fmpz(offset, fmpz_cmp(quarters, most) < 0 ? quarters : most);
        arf_mul_2exp_si(offset, offset, -depth - 2);
        arf_add(start, start, offset, ARF_PREC_EXACT, ARF_RND_DOWN);
    }
    arf_clear(offset);
    _fmpz_vec_clear(quarters, 2);
}

bool zoom_on_cluster(arf_t start, slong *depth, const arb_poly_t poly, slong *precision) {
    slong length = arb_poly_length(poly);
    slong view = *depth - VIEW_BITS;
    slong new_depth = *depth;
    arb_ptr taylor = _arb_vec_init(length);
    arf_t centre;
    arf_init(centre);
    arf_set(centre, start);
    taylor_expand(taylor, poly, centre, view, 0, precision);
    slong count = dominant_term(taylor, length);
    if (count >= 2) {
        /* The step is under a quarter of the disc's radius, so the interval stays in view. */
        move_to_centre(centre, taylor, count, view);
        taylor_expand(taylor, poly, centre, view, 0, precision);
        if (dominant_term(taylor, length) == count)
            new_depth = view + empty_ring_bits(taylor, count) - 2;
    }
    bool zooms = new_depth >= *depth + LEAST_ZOOM;
    if (zooms) {
        place_interval(start, *depth, centre, new_depth);
        *depth = new_depth;
    }
    arf_clear(centre);
    _arb_vec_clear(taylor, length);
    return zooms;
}
