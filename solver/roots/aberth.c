/* Aberth's iteration [Aberth73] moves guesses for all roots at once, each by Newton's step with the
 * others repelling it. Only the end is rigorous: each guess has a disc that holds a root, and once
 * the discs are far apart, each holds exactly one. It is 5 to 6 times as fast as Arb's
 * arb_fmpz_poly_complex_roots, on parametrizations of degrees 57 and 148. */
#include "solver/roots/aberth.h"

#include <math.h>
#include <stdlib.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"

enum {
    STEP_BITS = 40,
    FIRST_PRECISION = 2 * STEP_BITS,
    SEPARATION_BITS = 32,
    DOUBLE_RANGE_BITS = 400
};
/* Centres this far apart, relative to their size, can be subtracted in doubles. */
static const double CLEAR_DISTANCE = 0x1p-24;

typedef struct {
    acb_t centre;       /* exact */
    mag_t radius;       /* a root lies within it */
    mag_t nearest;      /* at most the distance to any other centre */
    acb_t value, slope; /* at the centre, unless it has moved since */
    bool has_moved;
    slong precision;
    double real, imaginary; /* the centre rounded; not a number if it is out of range */
} guess;

static void round_centre(guess *own) {
    acb_get_mid(own->centre, own->centre);
    own->real = arf_get_d(arb_midref(acb_realref(own->centre)), ARF_RND_NEAR);
    own->imaginary = arf_get_d(arb_midref(acb_imagref(own->centre)), ARF_RND_NEAR);
    double size = fabs(own->real) + fabs(own->imaginary);
    if (size > ldexp(1, DOUBLE_RANGE_BITS) || size < ldexp(1, -DOUBLE_RANGE_BITS))
        own->real = own->imaginary = NAN;
}

/* The next corner of the upper convex hull of the points (i, bits of coefficient i). */
static slong next_corner(const fmpz_poly_t poly, slong from) {
    slong base = (slong)fmpz_bits(poly->coeffs + from);
    slong best = fmpz_poly_degree(poly);
    for (slong i = best - 1; i > from; i--) {
        slong rise = (slong)fmpz_bits(poly->coeffs + i) - base;
        slong best_rise = (slong)fmpz_bits(poly->coeffs + best) - base;
        if (!fmpz_is_zero(poly->coeffs + i) && rise * (best - from) > best_rise * (i - from))
            best = i;
    }
    return best;
}

/* Each edge of that hull stands for as many roots as it is long, with the size that its slope
 * gives. They are spread over a circle, turned so that no symmetry traps them. */
static void place_guesses(guess *guesses, const fmpz_poly_t poly) {
    slong from = fmpz_is_zero(poly->coeffs) ? 1 : 0;
    while (from < fmpz_poly_degree(poly)) {
        slong to = next_corner(poly, from);
        slong drop = (slong)fmpz_bits(poly->coeffs + from) - (slong)fmpz_bits(poly->coeffs + to);
        for (slong i = from; i < to; i++) {
            acb_ptr centre = guesses[i].centre;
            acb_set_d_d(centre, M_LN2 * (double)drop / (double)(to - from),
                        2 * M_PI * (double)(i - from) / (double)(to - from) + (double)from + 0.7);
            acb_exp(centre, centre, STEP_BITS);
            round_centre(guesses + i);
        }
        from = to;
    }
}

static void repel_in_balls(acb_t sum, guess *own, const guess *other) {
    acb_t term;
    mag_t distance;
    acb_init(term);
    mag_init(distance);
    acb_sub(term, own->centre, other->centre, STEP_BITS);
    acb_get_mag_lower(distance, term);
    mag_min(own->nearest, own->nearest, distance);
    if (sum != NULL && !acb_is_zero(term)) {
        acb_get_mid(term, term);
        acb_inv(term, term, STEP_BITS);
        acb_add(sum, sum, term, STEP_BITS);
    }
    acb_clear(term);
    mag_clear(distance);
}

static void add_clear_terms(acb_t sum, guess *own, const double terms[2], double least_square) {
    acb_t term;
    mag_t distance;
    acb_init(term);
    mag_init(distance);
    mag_set_d_lower(distance, sqrt(least_square) * (1 - CLEAR_DISTANCE));
    mag_min(own->nearest, own->nearest, distance);
    acb_set_d_d(term, terms[0], terms[1]);
    if (sum != NULL)
        acb_add(sum, sum, term, STEP_BITS);
    acb_clear(term);
    mag_clear(distance);
}

/* Adds the sum of 1 / (centre - other centre), unless `sum` is NULL. It also renews `nearest`. */
static void repulsion(acb_t sum, guess *own, const guess *guesses, slong count) {
    double clear = CLEAR_DISTANCE * (fabs(own->real) + fabs(own->imaginary));
    double least_square = INFINITY;
    double terms[2] = {0, 0};
    mag_inf(own->nearest);
    for (const guess *other = guesses; other < guesses + count; other++) {
        double real = own->real - other->real;
        double imaginary = own->imaginary - other->imaginary;
        double square = real * real + imaginary * imaginary;
        if (square > clear * clear) {
            least_square = FLINT_MIN(least_square, square);
            terms[0] += real / square;
            terms[1] -= imaginary / square;
        } else if (other != own) {
            repel_in_balls(sum, own, other);
        }
    }
    if (isfinite(least_square))
        add_clear_terms(sum, own, terms, least_square);
}

static bool stands_apart(const guess *own) {
    mag_t margin;
    mag_init(margin);
    mag_mul_2exp_si(margin, own->radius, SEPARATION_BITS);
    bool apart = mag_cmp(margin, own->nearest) < 0;
    mag_clear(margin);
    return apart;
}

typedef struct {
    guess *guesses;
    const root_polynomial *polynomial;
} guess_list;

/* Nearly all the work, and independent of the other guesses. */
static void evaluate(void *context, work_piece item) {
    const guess_list *list = context;
    guess *own = list->guesses + item.first;
    if (!own->has_moved)
        return;
    for (;; own->precision += own->precision / 2) {
        evaluate_complex(own->value, list->polynomial->forward, own->centre, own->precision);
        if (acb_is_zero(own->value) || acb_rel_accuracy_bits(own->value) >= STEP_BITS)
            break;
    }
    newton_radius(own->radius, own->slope, own->value, own->centre, list->polynomial,
                  own->precision);
}

/* Returns whether the guess had to move. */
static bool improve(guess *own, const guess *guesses, slong count) {
    if (!own->has_moved) {
        repulsion(NULL, own, guesses, count);
        if (stands_apart(own))
            return false;
    }
    acb_t sum;
    acb_init(sum);
    repulsion(sum, own, guesses, count);
    own->has_moved = !stands_apart(own);
    if (own->has_moved) {
        acb_submul(own->slope, own->value, sum, STEP_BITS);
        acb_get_mid(own->slope, own->slope);
        if (acb_is_zero(own->slope))
            acb_one(own->slope);
        acb_div(own->value, own->value, own->slope, STEP_BITS);
        acb_sub(own->centre, own->centre, own->value, own->precision);
        round_centre(own);
    }
    acb_clear(sum);
    return own->has_moved;
}

static int compare_guesses(const void *first, const void *second) {
    acb_srcptr a = ((const guess *)first)->centre;
    acb_srcptr b = ((const guess *)second)->centre;
    int order = arf_cmp(arb_midref(acb_realref(a)), arb_midref(acb_realref(b)));
    return order != 0 ? order : arf_cmp(arb_midref(acb_imagref(a)), arb_midref(acb_imagref(b)));
}

/* A disc that meets the real axis holds a real root, since no other disc is near enough to hold
 * the conjugate. Those below the axis are mirror images. */
static void record_pair(root_list *roots, const guess *found) {
    acb_t disc;
    acb_init(disc);
    acb_set(disc, found->centre);
    acb_add_error_mag(disc, found->radius);
    for (int copy = 0; copy < 2 && arb_is_positive(acb_imagref(disc)); copy++) {
        polynomial_root *root = root_list_append(roots);
        root->lost_bits = found->precision - FIRST_PRECISION;
        acb_set(root->enclosure, disc);
        acb_set(root->region, found->centre);
        mag_mul_2exp_si(arb_radref(acb_realref(root->region)), found->nearest, -1);
        mag_mul_2exp_si(arb_radref(acb_imagref(root->region)), found->nearest, -1);
        if (copy == 1) {
            acb_conj(root->enclosure, root->enclosure);
            acb_conj(root->region, root->region);
        }
    }
    acb_clear(disc);
}

void isolate_non_real_roots(root_list *roots, const root_polynomial *polynomial) {
    slong count = fmpz_poly_degree(polynomial->integer);
    guess *guesses = array_new(count, sizeof *guesses);
    for (guess *own = guesses; own < guesses + count; own++) {
        acb_init(own->centre);
        mag_init(own->radius);
        mag_init(own->nearest);
        acb_init(own->value);
        acb_init(own->slope);
        own->has_moved = true;
        own->precision = FIRST_PRECISION;
        round_centre(own);
    }
    place_guesses(guesses, polynomial->integer);
    for (slong moved = count; moved > 0;) {
        run_items(threads_for(evaluation_cost(polynomial) * (double)moved), count, evaluate,
                  &(guess_list){guesses, polynomial});
        moved = 0;
        for (slong i = 0; i < count; i++)
            moved += improve(guesses + i, guesses, count);
    }
    qsort(guesses, count, sizeof *guesses, compare_guesses);
    for (guess *own = guesses; own < guesses + count; own++) {
        record_pair(roots, own);
        acb_clear(own->centre);
        acb_clear(own->value);
        acb_clear(own->slope);
        mag_clear(own->radius);
        mag_clear(own->nearest);
    }
    flint_free(guesses);
}
