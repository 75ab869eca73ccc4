#include "solver/bounds/boundedness.h"

#include <flint/fmpq_mat.h>

#include "solver/base/memory.h"
#include "solver/poly/squarefree.h"

enum { BINARY_FORM_DEGREE = 64 }; /* up to which counting real roots is quick */

/* The terms of a polynomial that has an upper bound. */
typedef struct {
    slong length;
    fmpq *coefficients;
    ulong *exponents; /* n for each term */
} term_table;

void bounds_init(variable_bounds *bounds, const fmpq_mpoly_ctx_t ring) {
    slong n = fmpq_mpoly_ctx_nvars(ring);
    *bounds =
        (variable_bounds){ring, n, array_zeroed(n, sizeof(bool)), array_zeroed(n, sizeof(bool))};
}

void bounds_clear(variable_bounds *bounds) {
    flint_free(bounds->below);
    flint_free(bounds->above);
}

static slong known_bounds(const variable_bounds *bounds) {
    slong count = 0;
    for (slong i = 0; i < bounds->n; i++)
        count += bounds->below[i] + bounds->above[i];
    return count;
}

bool bounds_complete(const variable_bounds *bounds) {
    return known_bounds(bounds) == 2 * bounds->n;
}

static bool is_bounded(const variable_bounds *bounds, slong variable) {
    return bounds->below[variable] && bounds->above[variable];
}

/* The variable of a pure power; -1 for any other term. */
static slong only_variable(const ulong *exponents, slong n) {
    slong found = -1;
    for (slong i = 0; i < n; i++) {
        if (exponents[i] > 0 && found >= 0)
            return -1;
        if (exponents[i] > 0)
            found = i;
    }
    return found;
}

static bool has_lower_bound(const variable_bounds *bounds, const term_table *terms, slong term) {
    const ulong *exponents = terms->exponents + term * bounds->n;
    bool positive = fmpq_sgn(terms->coefficients + term) > 0;
    bool all_bounded = true;
    bool all_even = true;
    for (slong i = 0; i < bounds->n; i++) {
        all_bounded &= exponents[i] == 0 || is_bounded(bounds, i);
        all_even &= exponents[i] % 2 == 0;
    }
    if (all_bounded || all_even)
        return all_bounded || positive;
    slong variable = only_variable(exponents, bounds->n);
    return variable >= 0 && (positive ? bounds->below : bounds->above)[variable];
}

static void learn_from_term(variable_bounds *bounds, const term_table *terms, slong term) {
    const ulong *exponents = terms->exponents + term * bounds->n;
    slong variable = only_variable(exponents, bounds->n);
    if (variable < 0)
        return;
    bool positive = fmpq_sgn(terms->coefficients + term) > 0;
    bool even = exponents[variable] % 2 == 0;
    bounds->above[variable] |= positive;
    bounds->below[variable] |= even ? positive : !positive;
}

/* A term has an upper bound when all the others have lower ones. This covers boxes, simplices and
 * graphs of functions. */
static void learn_term_by_term(variable_bounds *bounds, const term_table *terms) {
    slong open_count = 0;
    slong open_term = 0;
    for (slong term = 0; term < terms->length; term++) {
        if (!has_lower_bound(bounds, terms, term)) {
            open_count++;
            open_term = term;
        }
    }
    for (slong term = 0; term < terms->length; term++)
        if (open_count == 0 || (open_count == 1 && term == open_term))
            learn_from_term(bounds, terms, term);
}

/* The leading part of a polynomial when each unbounded variable x whose highest pure power x^d is
 * even and positive gets the weight 1 / d. It is at least the quadratic form `gram` in the
 * x^(d/2). If that is positive definite, the polynomial grows with those variables. */
typedef struct {
    ulong *degrees; /* d, or 0 for a variable with no weight */
    fmpq_mat_t gram;
} leading_form;

static void choose_weights(leading_form *form, const variable_bounds *bounds,
                           const term_table *terms) {
    for (slong term = 0; term < terms->length; term++) {
        const ulong *exponents = terms->exponents + term * bounds->n;
        slong i = only_variable(exponents, bounds->n);
        if (i >= 0 && exponents[i] > form->degrees[i]) {
            form->degrees[i] = exponents[i];
            fmpq_set(fmpq_mat_entry(form->gram, i, i), terms->coefficients + term);
        }
    }
    for (slong i = 0; i < bounds->n; i++) {
        fmpq *square = fmpq_mat_entry(form->gram, i, i);
        if (is_bounded(bounds, i) || form->degrees[i] % 2 == 1 || fmpq_sgn(square) <= 0) {
            form->degrees[i] = 0;
            fmpq_one(square);
        }
    }
}

typedef enum { LOWER_ORDER, LEADING, UNCONTROLLED } term_order;

static term_order weigh(const leading_form *form, const variable_bounds *bounds,
                        const ulong *exponents) {
    fmpq *weight = _fmpq_vec_init(2);
    bool has_weightless = false;
    bool has_free = false;
    for (slong i = 0; i < bounds->n; i++) {
        if (form->degrees[i] > 0) {
            fmpq_set_si(weight + 1, (slong)exponents[i], form->degrees[i]);
            fmpq_add(weight, weight, weight + 1);
        } else if (exponents[i] > 0) {
            has_weightless = true;
            has_free |= !is_bounded(bounds, i);
        }
    }
    int order = fmpq_cmp_ui(weight, 1);
    _fmpq_vec_clear(weight, 2);
    if (has_free || order > 0 || (order == 0 && has_weightless))
        return UNCONTROLLED;
    return order < 0 ? LOWER_ORDER : LEADING;
}

/* A product of two x^(d/2) is an entry of the form. Any other term of weight 1 is charged to the
 * diagonal by the inequality of the means: |x^e| <= sum of (e_i / d_i) x_i^d_i. */
static void add_leading_term(leading_form *form, const fmpq_t coefficient, const ulong *exponents) {
    slong n = fmpq_mat_nrows(form->gram);
    slong halves[2];
    slong half_count = 0;
    for (slong i = 0; i < n && half_count < 2; i++)
        if (exponents[i] > 0 && 2 * exponents[i] == form->degrees[i])
            halves[half_count++] = i;
    if (half_count == 2) {
        fmpq_div_2exp(fmpq_mat_entry(form->gram, halves[0], halves[1]), coefficient, 1);
        fmpq_div_2exp(fmpq_mat_entry(form->gram, halves[1], halves[0]), coefficient, 1);
        return;
    }
    fmpq_t share;
    fmpq_init(share);
    for (slong i = 0; i < n; i++) {
        if (exponents[i] == 0)
            continue;
        fmpq_set_si(share, fmpq_sgn(coefficient) * (slong)exponents[i], form->degrees[i]);
        fmpq_submul(fmpq_mat_entry(form->gram, i, i), share, coefficient);
    }
    fmpq_clear(share);
}

/* The eigenvalues are real, so they are all positive if the coefficients' signs alternate. */
static bool is_positive_definite(const fmpq_mat_t matrix) {
    slong n = fmpq_mat_nrows(matrix);
    fmpq_poly_t characteristic;
    fmpq_poly_init(characteristic);
    fmpq_mat_charpoly(characteristic, matrix);
    bool alternates = true;
    for (slong i = 0; i <= n; i++)
        alternates &= fmpz_sgn(characteristic->coeffs + n - i) == (i % 2 == 0 ? 1 : -1);
    fmpq_poly_clear(characteristic);
    return alternates;
}

/* Terms with a lower bound are passed over; the pure powers among them are in the form already. */
static void learn_from_growth(variable_bounds *bounds, const term_table *terms) {
    leading_form form = {.degrees = array_zeroed(bounds->n, sizeof(ulong))};
    fmpq_mat_init(form.gram, bounds->n, bounds->n);
    choose_weights(&form, bounds, terms);
    bool grows = false;
    for (slong i = 0; i < bounds->n; i++)
        grows |= form.degrees[i] > 0;
    for (slong term = 0; term < terms->length && grows; term++) {
        if (has_lower_bound(bounds, terms, term))
            continue;
        const ulong *exponents = terms->exponents + term * bounds->n;
        term_order order = weigh(&form, bounds, exponents);
        if (order == LEADING)
            add_leading_term(&form, terms->coefficients + term, exponents);
        grows = order != UNCONTROLLED;
    }
    grows = grows && is_positive_definite(form.gram);
    for (slong i = 0; i < bounds->n && grows; i++)
        if (form.degrees[i] > 0)
            bounds->below[i] = bounds->above[i] = true;
    fmpq_mat_clear(form.gram);
    flint_free(form.degrees);
}

/* A form in two variables is positive definite if it is positive at (1, 0), and (t, 1) is a zero
 * for no real t. */
static void learn_from_binary_form(variable_bounds *bounds, const term_table *terms) {
    ulong degree = 0;
    for (slong term = 0; term < terms->length; term++)
        degree = FLINT_MAX(degree, terms->exponents[2 * term] + terms->exponents[2 * term + 1]);
    if (degree == 0 || degree > BINARY_FORM_DEGREE)
        return;
    fmpq_poly_t form;
    fmpz_poly_t cleared;
    fmpq_poly_init(form);
    fmpz_poly_init(cleared);
    for (slong term = 0; term < terms->length; term++)
        if (terms->exponents[2 * term] + terms->exponents[2 * term + 1] == degree)
            fmpq_poly_set_coeff_fmpq(form, (slong)terms->exponents[2 * term],
                                     terms->coefficients + term);
    squarefree_part(cleared, form);
    if (fmpq_poly_degree(form) == (slong)degree && fmpz_sgn(form->coeffs + degree) > 0 &&
        fmpz_poly_num_real_roots(cleared) == 0)
        bounds->below[0] = bounds->above[0] = bounds->below[1] = bounds->above[1] = true;
    fmpq_poly_clear(form);
    fmpz_poly_clear(cleared);
}

bool bounds_learn(variable_bounds *bounds, const fmpq_mpoly_t poly, int sign) {
    slong length = fmpq_mpoly_length(poly, bounds->ring);
    if (length == 0 || bounds_complete(bounds))
        return false;
    term_table terms = {length, _fmpq_vec_init(length),
                        array_new(length * bounds->n, sizeof(ulong))};
    for (slong term = 0; term < length; term++) {
        fmpq_mpoly_get_term_coeff_fmpq(terms.coefficients + term, poly, term, bounds->ring);
        fmpq_mul_si(terms.coefficients + term, terms.coefficients + term, sign);
        fmpq_mpoly_get_term_exp_ui(terms.exponents + term * bounds->n, poly, term, bounds->ring);
    }
    slong before = known_bounds(bounds);
    learn_term_by_term(bounds, &terms);
    learn_from_growth(bounds, &terms);
    if (bounds->n == 2)
        learn_from_binary_form(bounds, &terms);
    _fmpq_vec_clear(terms.coefficients, length);
    flint_free(terms.exponents);
    return known_bounds(bounds) > before;
}
