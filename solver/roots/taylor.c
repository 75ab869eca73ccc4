#include "solver/roots/taylor.h"

enum {
    DOUBLE_ACCURACY = 56,
    CONVOLUTION_LENGTH = 64,
    VIEW_BITS = 8,  /* a cluster is judged on a disc 2^8 times as wide as the interval */
    LEAST_ZOOM = 4, /* in bits */
};

/* Whether each error is negligible beside the coefficients up to it. Of the first two, at least
 * one is not zero, because roots are simple. */
static bool fills_a_double(arb_srcptr taylor, slong length) {
    mag_t bound;
    mag_t size;
    mag_init(bound);
    mag_init(size);
    bool accurate = true;
    for (slong i = 0; i < length && accurate; i++) {
        arb_get_mag_lower(size, taylor + i);
        mag_mul_2exp_si(size, size, -DOUBLE_ACCURACY);
        mag_max(bound, bound, size);
        accurate = i == 0 || (mag_cmp(arb_radref(taylor + i), bound) <= 0 &&
                              mag_cmp(arb_radref(taylor + i - 1), bound) <= 0);
    }
    mag_clear(bound);
    mag_clear(size);
    return accurate;
}

void taylor_expand(arb_ptr taylor, const arb_poly_t poly, const arf_t centre, slong depth,
                   slong *precision) {
    slong length = arb_poly_length(poly);
    arb_t shift;
    arb_init(shift);
    arb_set_arf(shift, centre);
    for (;; *precision += *precision / 2) {
        _arb_vec_set_round(taylor, poly->coeffs, length, *precision);
        balls_taylor_shift(taylor, shift, length, *precision, length > CONVOLUTION_LENGTH);
        for (slong i = 0; i < length; i++)
            arb_mul_2exp_si(taylor + i, taylor + i, -i * depth);
        if (fills_a_double(taylor, length))
            break;
    }
    arb_clear(shift);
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
    taylor_expand(taylor, poly, centre, view, precision);
    slong count = dominant_term(taylor, length);
    if (count >= 2) {
        /* The step is under a quarter of the disc's radius, so the interval stays in view. */
        move_to_centre(centre, taylor, count, view);
        taylor_expand(taylor, poly, centre, view, precision);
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
