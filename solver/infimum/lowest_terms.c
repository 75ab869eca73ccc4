#include "solver/infimum/lowest_terms.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/base/mix.h"

enum { PRECISION = 128, ARCS = 200 };

/* A polynomial in the displacements, with balls as coefficients. Equal monomials are merged. */
typedef struct {
    slong length, n;
    slong *exponents;
    arb_ptr coefficients;
    slong allocated;
} taylor_series;

static taylor_series series_new(const fmpq_mpoly_t poly, const germ *near) {
    slong n = near->space.n - 1, terms = fmpq_mpoly_length(poly, near->ring);
    taylor_series series = {0, n, array_new(terms * n + 1, sizeof(slong)), _arb_vec_init(terms + 1),
                            terms + 1};
    arb_ptr term = series.coefficients + terms;
    for (slong t = 0; t < terms; t++) {
        slong *exponents = series.exponents + series.length * n, place = 0;
        fmpq_mpoly_get_term_exp_si(exponents, poly, t, near->ring);
        arb_pow_ui(term, near->generator, exponents[n], PRECISION);
        arb_mul_fmpz(term, term, poly->zpoly->coeffs + t, PRECISION);
        arb_mul_si(term, term, fmpq_sgn(poly->content), PRECISION);
        while (memcmp(series.exponents + place * n, exponents, n * sizeof(slong)) != 0)
            place++;
        series.length += place == series.length;
        arb_add(series.coefficients + place, series.coefficients + place, term, PRECISION);
    }
    return series;
}

static void series_clear(taylor_series *series) {
    flint_free(series->exponents);
    _arb_vec_clear(series->coefficients, series->allocated);
}

/* Along y_i = slopes[i] s^weights[i] for small s > 0; 0 if the lowest terms may cancel. */
static int sign_along(const taylor_series *series, const slong *slopes, const slong *weights) {
    arb_t sum, term;
    arb_init(sum);
    arb_init(term);
    slong lowest = WORD_MAX;
    for (slong t = 0; t < series->length; t++) {
        const slong *exponents = series->exponents + t * series->n;
        slong order = 0;
        for (slong i = 0; i < series->n; i++)
            order += exponents[i] * weights[i];
        if (order > lowest)
            continue;
        if (order < lowest)
            arb_zero(sum);
        lowest = order;
        arb_set(term, series->coefficients + t);
        for (slong i = 0; i < series->n; i++)
            for (slong k = 0; k < exponents[i]; k++)
                arb_mul_si(term, term, slopes[i], PRECISION);
        arb_add(sum, sum, term, PRECISION);
    }
    int sign = arb_sgn_nonzero(sum);
    arb_clear(sum);
    arb_clear(term);
    return sign;
}

unsigned signs_along_arcs(const germ *near) {
    const poly_list *inequalities = &near->set.nonnegative;
    if (near->set.equations.length > 1)
        return 0;
    slong n = near->space.n - 1, count = near->tight_count;
    taylor_series *series = array_new(count + 1, sizeof *series);
    for (slong j = 0; j <= count; j++)
        series[j] = series_new(j < count ? inequalities->items + j : near->objective, near);
    slong *slopes = array_new(2 * n, sizeof *slopes), *weights = slopes + n;
    unsigned signs = 0;
    uint64_t state = 0;
    for (slong arc = 0; arc < ARCS && signs != (FALLS | RISES); arc++) {
        for (slong i = 0; i < n; i++) {
            slopes[i] = (slong)(1 + mix_next(&state) % 3) * (mix_next(&state) % 2 ? 1 : -1);
            weights[i] = WORD(1) << mix_next(&state) % 4;
        }
        slong met = 0;
        while (met < count && sign_along(series + met, slopes, weights) > 0)
            met++;
        int sign = met == count ? sign_along(series + count, slopes, weights) : 0;
        signs |= sign < 0 ? FALLS : sign > 0 ? RISES : 0;
    }
    for (slong j = 0; j <= count; j++)
        series_clear(series + j);
    flint_free(series);
    flint_free(slopes);
    return signs;
}

/* For each variable, the exponent of its lowest pure power and that term; 0 if it has none. */
static void find_pure_powers(slong *degrees, arb_ptr powers, const taylor_series *series) {
    for (slong t = 0; t < series->length; t++) {
        const slong *exponents = series->exponents + t * series->n;
        slong degree = 0;
        for (slong i = 0; i < series->n; i++)
            degree += exponents[i];
        for (slong i = 0; i < series->n; i++) {
            if (exponents[i] == degree && (degrees[i] == 0 || degree < degrees[i])) {
                degrees[i] = degree;
                arb_set(powers + i, series->coefficients + t);
            }
        }
    }
}

/* With the weight 1 / d for a variable whose lowest power is y^d, a term of weight above 1 is of no
 * account, and one of weight 1 is at most the sum of (e_i / d_i) y_i^d_i. */
static bool charge_term(arb_ptr powers, const slong *degrees, const slong *exponents,
                        const arb_t coefficient, slong n) {
    fmpq *weight = _fmpq_vec_init(2);
    for (slong i = 0; i < n; i++) {
        fmpq_set_si(weight + 1, exponents[i], degrees[i]);
        fmpq_add(weight, weight, weight + 1);
    }
    int order = fmpq_cmp_ui(weight, 1);
    _fmpq_vec_clear(weight, 2);
    arb_t share;
    arb_init(share);
    for (slong i = 0; order == 0 && i < n; i++) {
        arb_abs(share, coefficient);
        arb_div_si(share, share, degrees[i], PRECISION);
        arb_submul_si(powers + i, share, exponents[i], PRECISION);
    }
    arb_clear(share);
    return order >= 0;
}

static bool is_positive_nearby(const taylor_series *series) {
    slong n = series->n, *degrees = array_zeroed(n, sizeof *degrees);
    arb_ptr powers = _arb_vec_init(n);
    find_pure_powers(degrees, powers, series);
    bool is_positive = true;
    for (slong i = 0; i < n; i++)
        is_positive &= degrees[i] > 0 && degrees[i] % 2 == 0;
    for (slong t = 0; is_positive && t < series->length; t++) {
        const slong *exponents = series->exponents + t * n;
        bool is_square = arb_is_positive(series->coefficients + t);
        for (slong i = 0; i < n; i++)
            is_square &= exponents[i] % 2 == 0;
        is_positive =
            is_square || charge_term(powers, degrees, exponents, series->coefficients + t, n);
    }
    for (slong i = 0; i < n; i++)
        is_positive &= arb_is_positive(powers + i);
    _arb_vec_clear(powers, n);
    flint_free(degrees);
    return is_positive;
}

unsigned signs_ruled_out(const germ *near) {
    taylor_series series = series_new(near->objective, near);
    unsigned signs = is_positive_nearby(&series) ? FALLS : 0;
    _arb_vec_neg(series.coefficients, series.coefficients, series.length);
    signs |= is_positive_nearby(&series) ? RISES : 0;
    series_clear(&series);
    return signs;
}
