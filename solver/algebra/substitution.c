#include "solver/algebra/substitution.h"

#include <math.h>
#include <stdatomic.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"

/* A product of long polynomials costs about this many multiplications for each of their words. */
static const double WORD_COST = 2000;

static uint32_t append_product(substitution *values, monomial m, uint32_t parent, size_t variable) {
    uint32_t place = monomial_list_append(&values->known, m);
    values->products =
        array_reserve(values->products, &values->capacity, place + 1, sizeof *values->products);
    values->products[place] = (numerator_product){.parent = parent, .variable = (uint32_t)variable};
    fmpq_poly_init(values->products[place].value);
    return place;
}

static size_t count_fractions(const slong *form, size_t variables) {
    for (size_t v = 0; v + 1 < variables; v++)
        if (form[v] != 0)
            return variables;
    return variables - 1;
}

void substitution_init(substitution *values, const parametrization *points) {
    const size_t variables = points->variable_count;
    *values = (substitution){.points = points,
                             .fractions = count_fractions(points->linear_form, variables),
                             .table = monomial_table_new(variables, ORDER_GREVLEX)};
    append_product(values, MONOMIAL_ONE, 0, 0);
    fmpq_poly_one(values->products->value);
}

void substitution_clear(substitution *values) {
    for (size_t i = 0; i < values->known.count; i++)
        fmpq_poly_clear(values->products[i].value);
    flint_free(values->products);
    monomial_list_clear(&values->known);
    monomial_table_free(values->table);
}

/* Reducing one factor makes the coefficients as many times longer as there are points. */
static bool pays_to_reduce(double degree, double points) {
    return degree > points + 2;
}

static void multiply_modulo(fmpq_poly_t result, const fmpq_poly_t a, const fmpz_poly_t b,
                            const substitution *values) {
    const fmpz_poly_struct *polynomial = values->points->polynomial;
    fmpq_poly_t other;
    fmpq_poly_init(other);
    fmpq_poly_set_fmpz_poly(other, b);
    fmpq_poly_mul(result, a, other);
    if (values->reduces && result->length >= polynomial->length) {
        fmpq_poly_set_fmpz_poly(other, polynomial);
        fmpq_poly_rem(result, result, other);
    }
    fmpq_poly_clear(other);
}

static int threads_for_products(const substitution *values, size_t count) {
    const fmpz_poly_struct *polynomial = values->points->polynomial;
    return threads_for(WORD_COST * (double)count * (double)polynomial->length *
                       (double)fmpz_poly_max_limbs(polynomial));
}

/* Lists the product, and those that lead up to it, without computing them. */
static uint32_t product_place(substitution *values, monomial m) {
    uint32_t place = monomial_list_place(&values->known, m);
    if (place != NO_INDEX)
        return place;
    size_t variable = monomial_last_variable(values->table, m);
    monomial factor = monomial_of_variable(values->table, variable);
    uint32_t parent = product_place(values, monomial_divide(values->table, m, factor));
    return append_product(values, m, parent, variable);
}

static uint32_t product_degree(const substitution *values, uint32_t place) {
    return monomial_degree(values->table, values->known.items[place]);
}

typedef struct {
    const substitution *values;
    const monomial *monomials;
} product_batch;

static void compute_product(void *context, work_piece item) {
    const product_batch *batch = context;
    const substitution *values = batch->values;
    numerator_product *product =
        values->products + monomial_list_place(&values->known, batch->monomials[item.first]);
    multiply_modulo(product->value, values->products[product->parent].value,
                    values->points->numerators + product->variable, values);
}

/* Those of one degree do not depend on each other. */
static void compute_products_from(const substitution *values, size_t first) {
    size_t end = values->known.count - first;
    monomial *sorted = array_copy(values->known.items + first, end, sizeof *sorted);
    monomials_sort_decreasing(sorted, end, values->table);
    for (size_t start = end; end > 0; end = start) {
        uint32_t degree = monomial_degree(values->table, sorted[end - 1]);
        while (start > 0 && monomial_degree(values->table, sorted[start - 1]) == degree)
            start--;
        run_items(threads_for_products(values, end - start), end - start, compute_product,
                  &(product_batch){values, sorted + start});
    }
    flint_free(sorted);
}

/* A term's monomial is a product of fractions times a power of T. */
typedef struct {
    uint32_t place;
    slong shift;
} term_factors;

typedef struct {
    const substitution *values;
    const fmpz_mpoly_struct *polys;
    size_t count;
    term_factors **terms; /* for each polynomial */
    atomic_bool all_vanish;
} poly_batch;

static void batch_init(poly_batch *batch, substitution *values, poly_view view) {
    const fmpz_mpoly_struct *polys = view.items;
    const size_t count = view.count;
    *batch = (poly_batch){values, polys, count, array_new(count, sizeof(term_factors *)), true};
    size_t last = values->table->variables - 1, known = values->known.count;
    ulong exponents[last + 1];
    for (size_t i = 0; i < count; i++) {
        batch->terms[i] = array_new(polys[i].length, sizeof(term_factors));
        for (slong t = 0; t < polys[i].length; t++) {
            fmpz_mpoly_get_term_exp_ui(exponents, polys + i, t, view.ring);
            ulong shift = values->fractions == last ? exponents[last] : 0;
            exponents[last] -= shift;
            monomial m = monomial_from_exponents(values->table, exponents);
            batch->terms[i][t] = (term_factors){product_place(values, m), (slong)shift};
            values->reduces |= pays_to_reduce(monomial_degree(values->table, m),
                                              (double)fmpz_poly_degree(values->points->polynomial));
        }
    }
    compute_products_from(values, known);
}

static void batch_clear(poly_batch *batch) {
    for (size_t i = 0; i < batch->count; i++)
        flint_free(batch->terms[i]);
    flint_free(batch->terms);
}

/* Adds the terms whose degree in the fractions is `degree`; says whether any is higher. Neighbours
 * that differ only in their power of T, as a lex basis has them, share one product. */
static bool add_terms_of_degree(fmpq_poly_t sum, const poly_batch *batch, size_t index,
                                uint32_t degree) {
    const fmpz_mpoly_struct *poly = batch->polys + index;
    const term_factors *factors = batch->terms[index];
    fmpq_poly_t run;
    fmpq_poly_init(run);
    bool higher = false;
    for (slong t = 0; t < poly->length; t++) {
        const uint32_t place = factors[t].place;
        higher |= product_degree(batch->values, place) > degree;
        if (product_degree(batch->values, place) != degree)
            continue;
        fmpq_poly_set_coeff_fmpz(run, factors[t].shift, poly->coeffs + t);
        if (t + 1 < poly->length && factors[t + 1].place == place)
            continue;
        const slong shift = factors[t].shift;
        fmpq_poly_shift_right(run, run, shift);
        fmpq_poly_mul(run, run, batch->values->products[place].value);
        fmpq_poly_shift_left(run, run, shift);
        fmpq_poly_add(sum, sum, run);
        fmpq_poly_zero(run);
    }
    fmpq_poly_clear(run);
    return higher;
}

/* The value times a constant and a power of the denominator, by Horner's rule in that. */
static void substitute(fmpz_poly_t value, const poly_batch *batch, size_t index) {
    const parametrization *points = batch->values->points;
    fmpq_poly_t sum;
    fmpq_poly_init(sum);
    for (uint32_t degree = 0; add_terms_of_degree(sum, batch, index, degree); degree++)
        multiply_modulo(sum, sum, points->denominator, batch->values);
    fmpq_poly_get_numerator(value, sum);
    fmpq_poly_clear(sum);
}

static void check_vanishing(void *context, work_piece item) {
    poly_batch *batch = context;
    if (!batch->all_vanish)
        return;
    fmpz_poly_t value, quotient;
    fmpz_poly_init(value);
    fmpz_poly_init(quotient);
    substitute(value, batch, item.first);
    if (!fmpz_poly_divides(quotient, value, batch->values->points->polynomial))
        batch->all_vanish = false;
    fmpz_poly_clear(quotient);
    fmpz_poly_clear(value);
}

poly_view poly_view_of_list(const poly_list *list, const fmpz_mpoly_ctx_t ring) {
    poly_view view = {array_new(list->length, sizeof(fmpz_mpoly_struct)), list->length, ring};
    for (size_t i = 0; i < view.count; i++)
        view.items[i] = *list->items[i].zpoly;
    return view;
}

bool vanish_at_all_points(substitution *values, poly_view polys) {
    poly_batch batch;
    batch_init(&batch, values, polys);
    run_items(threads_for_products(values, polys.count), polys.count, check_vanishing, &batch);
    batch_clear(&batch);
    return batch.all_vanish && !values->table->overflowed;
}

bool vanish_together_at_no_point(substitution *values, poly_view polys) {
    fmpz_poly_t value, common;
    fmpz_poly_init(value), fmpz_poly_init(common);
    fmpz_poly_set(common, values->points->polynomial);
    for (size_t i = 0; i < polys.count && fmpz_poly_degree(common) > 0; i++) {
        poly_batch batch;
        batch_init(&batch, values, (poly_view){polys.items + i, 1, polys.ring});
        substitute(value, &batch, 0);
        fmpz_poly_gcd(common, common, value);
        batch_clear(&batch);
    }
    bool coprime = fmpz_poly_degree(common) == 0;
    fmpz_poly_clear(value), fmpz_poly_clear(common);
    return coprime && !values->table->overflowed;
}

static double product_work(double length, double bits) {
    double words = length * (1 + bits / 64);
    return 400 + 9 * words * log2(2 + words);
}

static double degree_in_fractions(const fmpz_mpoly_t poly, const fmpz_mpoly_ctx_t ring,
                                  size_t fractions) {
    ulong exponents[fmpz_mpoly_ctx_nvars(ring)], most = 0;
    for (slong t = 0; t < poly->length; t++) {
        fmpz_mpoly_get_term_exp_ui(exponents, poly, t, ring);
        ulong degree = 0;
        for (size_t v = 0; v < fractions; v++)
            degree += exponents[v];
        most = FLINT_MAX(most, degree);
    }
    return (double)most;
}

double substitution_work(poly_view polys, slong points, slong height, const slong *form) {
    const size_t fractions = count_fractions(form, fmpz_mpoly_ctx_nvars(polys.ring));
    double work = 0, by_terms = 0, by_monomials = 0;
    for (size_t i = 0; i < polys.count; i++) {
        const fmpz_mpoly_struct *poly = polys.items + i;
        double degree = degree_in_fractions(poly, polys.ring, fractions), monomials = 1;
        for (size_t v = 1; v <= fractions && monomials < 1e9; v++)
            monomials *= (degree + (double)v) / (double)v;
        const bool reduces = pays_to_reduce(degree, (double)points);
        double length = (reduces ? 2 : degree + 1) * (double)points;
        double bits = (double)height * degree * (reduces ? (double)points : 1);
        double product = degree > 1 ? product_work(length, bits) : 0;
        by_terms += (double)poly->length * product;
        by_monomials = fmax(by_monomials, monomials * product);
        bits += (double)FLINT_ABS(fmpz_mpoly_max_bits(poly)) + (double)height;
        work += (2 + degree / 2) * product_work(length, bits) +
                fmin((double)poly->length, monomials) * length * (30 + bits / 32);
    }
    return work + fmin(by_terms, by_monomials) / 2;
}

double substitution_work_at(const parametrization *points, poly_view polys) {
    return substitution_work(polys, fmpz_poly_degree(points->polynomial),
                             FLINT_ABS(fmpz_poly_max_bits(points->denominator)),
                             points->linear_form);
}
