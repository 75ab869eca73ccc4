/* Bigatti's pivot algorithm [Bigatti97 in docs/references.md]. It splits at a power of a variable:
 * with N the series times (1-t)^n, N(I) = N(I + x^e) + t^e N(I : x^e). */
#include "solver/groebner/hilbert.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

/* Splitting is quadratic in the leads, so a staircase of a few monomials a lead is listed instead.
 * The list can overshoot by a factor of the number of variables. */
enum { LISTED_PER_LEAD = 16, MOST_LISTED_VARIABLES = 32 };

/* Minimal generators, as rows of exponents. */
typedef struct {
    uint16_t *exponents;
    size_t count, variables;
} monomial_ideal;

static uint16_t *generator(const monomial_ideal *ideal, size_t i) {
    return ideal->exponents + i * ideal->variables;
}

static monomial_ideal ideal_with_room(size_t count, size_t variables) {
    return (monomial_ideal){array_zeroed(count * variables, sizeof(uint16_t)), 0, variables};
}

static uint16_t *append_generator(monomial_ideal *ideal, const uint16_t *exponents) {
    return memcpy(generator(ideal, ideal->count++), exponents,
                  ideal->variables * sizeof *exponents);
}

static bool divides(const uint16_t *a, const uint16_t *b, size_t variables) {
    for (size_t v = 0; v < variables; v++)
        if (a[v] > b[v])
            return false;
    return true;
}

/* The variable in the most generators, or NO_INDEX if no two generators share one. */
static size_t busiest_variable(const monomial_ideal *ideal) {
    size_t best = NO_INDEX, most = 1;
    for (size_t v = 0; v < ideal->variables; v++) {
        size_t uses = 0;
        for (size_t i = 0; i < ideal->count; i++)
            uses += generator(ideal, i)[v] > 0;
        if (uses > most) {
            most = uses;
            best = v;
        }
    }
    return best;
}

/* Between the least and the greatest positive exponent, and below the latter if they differ, so
 * that the power is not a generator itself. */
static uint16_t splitting_exponent(const monomial_ideal *ideal, size_t variable) {
    unsigned least = UINT16_MAX, greatest = 0;
    for (size_t i = 0; i < ideal->count; i++) {
        unsigned exponent = generator(ideal, i)[variable];
        greatest = FLINT_MAX(greatest, exponent);
        if (exponent > 0)
            least = FLINT_MIN(least, exponent);
    }
    return (uint16_t)((least + greatest) / 2);
}

static monomial_ideal plus_power(const monomial_ideal *ideal, size_t variable, uint16_t exponent) {
    monomial_ideal sum = ideal_with_room(ideal->count + 1, ideal->variables);
    generator(&sum, sum.count++)[variable] = exponent;
    for (size_t i = 0; i < ideal->count; i++)
        if (generator(ideal, i)[variable] < exponent)
            append_generator(&sum, generator(ideal, i));
    return sum;
}

static monomial_ideal over_power(const monomial_ideal *ideal, size_t variable, uint16_t exponent) {
    monomial_ideal all = ideal_with_room(ideal->count, ideal->variables);
    for (size_t i = 0; i < ideal->count; i++) {
        uint16_t *added = append_generator(&all, generator(ideal, i));
        added[variable] -= FLINT_MIN(added[variable], exponent);
    }
    /* Only a generator that lost the variable can newly divide another, and never an equal one. */
    monomial_ideal quotient = ideal_with_room(ideal->count, ideal->variables);
    for (size_t i = 0; i < all.count; i++) {
        bool minimal = true;
        for (size_t j = 0; minimal && j < all.count; j++)
            minimal = j == i || generator(&all, j)[variable] > 0 ||
                      !divides(generator(&all, j), generator(&all, i), all.variables);
        if (minimal)
            append_generator(&quotient, generator(&all, i));
    }
    flint_free(all.exponents);
    return quotient;
}

static void add_coprime_product(fmpz_poly_t sum, const monomial_ideal *ideal, slong shift) {
    fmpz_poly_t factor, shifted;
    fmpz_poly_init(factor);
    fmpz_poly_init(shifted);
    fmpz_poly_set_coeff_ui(factor, shift, 1);
    for (size_t i = 0; i < ideal->count; i++) {
        slong degree = 0;
        for (size_t v = 0; v < ideal->variables; v++)
            degree += generator(ideal, i)[v];
        fmpz_poly_shift_left(shifted, factor, degree);
        fmpz_poly_sub(factor, factor, shifted);
    }
    fmpz_poly_add(sum, sum, factor);
    fmpz_poly_clear(shifted);
    fmpz_poly_clear(factor);
}

/* Adds t^shift N(ideal), and frees the ideal. */
static void add_numerator(fmpz_poly_t sum, monomial_ideal ideal, slong shift) {
    for (size_t variable; (variable = busiest_variable(&ideal)) != NO_INDEX;) {
        uint16_t exponent = splitting_exponent(&ideal, variable);
        add_numerator(sum, over_power(&ideal, variable, exponent), shift + exponent);
        monomial_ideal larger = plus_power(&ideal, variable, exponent);
        flint_free(ideal.exponents);
        ideal = larger;
    }
    add_coprime_product(sum, &ideal, shift);
    flint_free(ideal.exponents);
}

/* Divides by 1 - t if that is exact. */
static bool cancel_pole(fmpz_poly_t numerator) {
    fmpz_poly_t sums;
    fmpz_poly_init(sums);
    fmpz_poly_set(sums, numerator);
    for (slong i = 1; i < sums->length; i++)
        fmpz_add(sums->coeffs + i, sums->coeffs + i, sums->coeffs + i - 1);
    _fmpz_poly_normalise(sums);
    bool exact = sums->length < numerator->length;
    if (exact)
        fmpz_poly_swap(numerator, sums);
    fmpz_poly_clear(sums);
    return exact;
}

/* Fails if the staircase is infinite or large. */
static bool count_staircase(fmpz_poly_t series, groebner_basis *basis) {
    monomial_list list = {0};
    monomial_list_append(&list, MONOMIAL_ONE);
    size_t level = 0, limit = LISTED_PER_LEAD * basis->count;
    for (slong degree = 0;
         level < list.count && list.count <= limit && degree < MONOMIAL_MAX_DEGREE; degree++) {
        size_t end = list.count;
        fmpz_poly_set_coeff_ui(series, degree, end - level);
        basis_extend_staircase(&list, level, basis);
        level = end;
    }
    bool finished = level == list.count;
    monomial_list_clear(&list);
    return finished;
}

void hilbert_degree(fmpz_t degree, const fmpz_poly_t numerator) {
    fmpz_zero(degree);
    for (slong i = 0; i < numerator->length; i++)
        fmpz_add(degree, degree, numerator->coeffs + i);
}

slong hilbert_series(fmpz_poly_t numerator, groebner_basis *basis) {
    fmpz_poly_zero(numerator);
    if (basis_is_unit(basis))
        return -1;
    if (basis->table->variables <= MOST_LISTED_VARIABLES && count_staircase(numerator, basis))
        return 0;
    fmpz_poly_zero(numerator);
    monomial_ideal leads = ideal_with_room(basis->count, basis->table->variables);
    for (; leads.count < basis->count; leads.count++)
        for (size_t v = 0; v < leads.variables; v++)
            generator(&leads, leads.count)[v] =
                (uint16_t)monomial_exponent(basis->table, basis->elements[leads.count].lead, v);
    add_numerator(numerator, leads, 0);
    slong dimension = (slong)basis->table->variables;
    while (cancel_pole(numerator))
        dimension--;
    ASSERT(dimension >= 0);
    return dimension;
}
