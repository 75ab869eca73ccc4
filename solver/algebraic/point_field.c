/* A symmetric problem's polynomial has hundreds of small factors, the worst case for factoring. So
 * a root's minimal polynomial is first guessed from its digits by lattice reduction [KLL88], and
 * proved by exact division. */
#include "solver/algebraic/point_field.h"

#include <flint/fmpz_lll.h>

#include "solver/algebraic/common_factor.h"

enum { DEGREE_RATIO = 16, SPARE_BITS = 8 };
enum { QUICKLY_GUESSED = 6, QUICKLY_FACTORED = 96 }; /* degrees */
/* Orders of the Galois groups that symmetric problems mostly have; divisors are found too. */
static const slong GUESSED_DEGREES[] = {2, 6, 12, 24};

/* Row i is the unit vector i, then the two parts of root^i times 2^bits. */
static void fill_lattice(fmpz_mat_t lattice, const acb_t root, slong bits) {
    slong length = fmpz_mat_nrows(lattice);
    acb_t power;
    acb_init(power);
    acb_one(power);
    acb_mul_2exp_si(power, power, bits);
    for (slong i = 0; i < length; i++) {
        fmpz *row = fmpz_mat_entry(lattice, i, 0);
        fmpz_one(row + i);
        arf_get_fmpz(row + length, arb_midref(acb_realref(power)), ARF_RND_NEAR);
        arf_get_fmpz(row + length + 1, arb_midref(acb_imagref(power)), ARF_RND_NEAR);
        acb_mul(power, power, root, 2 * bits);
    }
    acb_clear(power);
}

/* A factor's coefficients are taken to have its share of the bits of the whole polynomial's. */
static void guess_relation(fmpz_poly_t relation, algebraic_point *point, slong degree) {
    const fmpz_poly_struct *whole = point->set->source->polynomial;
    slong height = FLINT_ABS(fmpz_poly_max_bits(whole)) * degree / fmpz_poly_degree(whole);
    slong bits = (degree + 1) * (height + height / 2 + SPARE_BITS);
    root_refine(point->root, &point->set->polynomial, bits + 2 * height);
    fmpz_mat_t lattice;
    fmpz_mat_init(lattice, degree + 1, degree + 3);
    fill_lattice(lattice, point->root->enclosure, bits);
    fmpz_lll_t settings;
    fmpz_lll_context_init(settings, 0.75, 0.51, Z_BASIS, APPROX);
    fmpz_lll_d(lattice, NULL, settings);
    fmpz_poly_zero(relation);
    for (slong i = 0; i <= degree; i++)
        fmpz_poly_set_coeff_fmpz(relation, i, fmpz_mat_entry(lattice, 0, i));
    fmpz_mat_clear(lattice);
}

/* For a factor that was just split off the rest, of which the point is otherwise a root. */
static bool is_root_of(algebraic_point *point, const fmpz_poly_t factor) {
    while (point_may_be_root(point, factor)) {
        if (!point_may_be_root(point, exact_rest(point->set->exact)))
            return true;
        point_refine(point);
    }
    return false;
}

static void split_off_factors(point_set *set, const fmpz_poly_t relation) {
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, relation);
    for (slong k = 0; k < factors->num; k++) {
        slong index = exact_split_off(set->exact, factors->p + k);
        for (slong i = 0; index >= 0 && i < set->length; i++)
            if (set->points[i].factor < 0 && is_root_of(set->points + i, factors->p + k))
                set->points[i].factor = index;
    }
    fmpz_poly_factor_clear(factors);
}

static void guess_factor(algebraic_point *point, slong greatest_degree) {
    point_set *set = point->set;
    fmpz_poly_t relation;
    fmpz_poly_init(relation);
    for (size_t i = 0; i < sizeof GUESSED_DEGREES / sizeof *GUESSED_DEGREES; i++) {
        if (point->factor >= 0 || GUESSED_DEGREES[i] > greatest_degree ||
            GUESSED_DEGREES[i] * DEGREE_RATIO > fmpz_poly_degree(exact_rest(set->exact)))
            break;
        guess_relation(relation, point, GUESSED_DEGREES[i]);
        split_off_factors(set, relation);
    }
    fmpz_poly_clear(relation);
}

/* A sparse problem has a few points on coordinate hyperplanes, and one large factor for the rest.
 * With the few split off, small primes settle the rest, and it need not be factored. */
static bool split_off_zeros(point_set *set) {
    const fmpz_poly_struct *rest = exact_rest(set->exact);
    const slong before = fmpz_poly_degree(rest);
    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    for (slong v = 0; v < set->source->variable_count && fmpz_poly_degree(rest) > QUICKLY_FACTORED;
         v++)
        if (find_small_common_factor(factor, rest, set->source->numerators + v, QUICKLY_FACTORED))
            split_off_factors(set, factor);
    fmpz_poly_clear(factor);
    return fmpz_poly_degree(rest) < before;
}

bool point_plainly_irrational(algebraic_point *point, formula item) {
    point_set *set = point->set;
    if (point->factor < 0 && !set->zeros_sought && !exact_never_rational(set->exact, item)) {
        set->zeros_sought = true;
        if (split_off_zeros(set))
            exact_renew_screens(set->exact);
    }
    return point->factor < 0 && exact_never_rational(set->exact, item);
}

bool point_field_is_cheap(algebraic_point *point) {
    guess_factor(point, QUICKLY_GUESSED);
    return point->factor >= 0 ||
           fmpz_poly_degree(exact_rest(point->set->exact)) <= QUICKLY_FACTORED;
}

number_field *point_field(algebraic_point *point) {
    exact_values *exact = point->set->exact;
    guess_factor(point, WORD_MAX);
    if (point->factor < 0)
        point->factor = point_vanishing_factor(point, exact_factors(exact));
    return exact_field(exact, point->factor);
}
