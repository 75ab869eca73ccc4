/* Throughout, e_j = d_j - 1 is the degree of row j of the Jacobian. */
#include "solver/generic/prediction.h"

#include <math.h>

#include "solver/poly/monomials.h"

static const double AFFORDABLE_WORD_OPERATIONS = 2e8;

shape_kind shape_classify(const problem_shape *shape) {
    if (shape->p > shape->n)
        return SHAPE_OVERDETERMINED;
    return shape->p < shape->n && shape->degrees[0] < 1 ? SHAPE_UNDERDETERMINED : SHAPE_FINITE;
}

static slong greatest_degree(const problem_shape *shape) {
    slong greatest = 0;
    for (slong j = 0; j <= shape->p; j++)
        greatest = FLINT_MAX(greatest, shape->degrees[j]);
    return greatest;
}

/* The sum of e_j for first <= j <= p. */
static slong row_degrees_from(const problem_shape *shape, slong first) {
    slong sum = 0;
    for (slong j = first; j <= shape->p; j++)
        sum += shape->degrees[j] - 1;
    return sum;
}

/* d_1 ... d_p h_{n-p}(e_0, ..., e_p) */
static void algebraic_degree(fmpz_t degree, const problem_shape *shape) {
    slong top = shape->n - shape->p;
    fmpz *complete = _fmpz_vec_init(top + 1);
    fmpz_one(complete);
    for (slong j = 0; j <= shape->p; j++)
        for (slong k = 1; k <= top; k++)
            fmpz_addmul_ui(complete + k, complete + k - 1, shape->degrees[j] - 1);
    fmpz_set(degree, complete + top);
    for (slong i = 1; i <= shape->p; i++)
        fmpz_mul_ui(degree, degree, shape->degrees[i]);
    _fmpz_vec_clear(complete, top + 1);
}

/* One more than the degree of the Hilbert series. The paper's formula is the last case. */
static slong degree_of_regularity(const problem_shape *shape) {
    slong n = shape->n, p = shape->p, widest = greatest_degree(shape) - 1;
    if (p == n)
        return row_degrees_from(shape, 1) + 1;
    if (widest == 0)
        return 0;
    return (n - p - 1) * widest - n + p + shape->degrees[0] + 2 * row_degrees_from(shape, 1);
}

static void set_means(prediction *result, const problem_shape *shape) {
    double n = (double)shape->n, repeats = (double)(shape->n - shape->p);
    double widest = (double)greatest_degree(shape) - 1;
    double sum = repeats * widest, log2_product = repeats > 0 ? repeats * log2(widest) : 0;
    for (slong i = 1; i <= shape->p; i++) {
        sum += (double)shape->degrees[i];
        log2_product += log2((double)shape->degrees[i]);
    }
    result->arithmetic_mean = sum / n;
    result->geometric_mean = exp2(log2_product / n);
    result->exponent = log2_product > 0 ? n * log2(sum / n) / log2_product : NAN;
}

/* rows += generators * (the monomials of at most `room` in degree) */
static void add_rows(fmpz_t rows, const fmpz_t generators, slong n, slong room) {
    if (room < 0)
        return;
    fmpz_t multipliers;
    fmpz_init(multipliers);
    fmpz_bin_uiui(multipliers, n + room, n);
    fmpz_addmul(rows, generators, multipliers);
    fmpz_clear(multipliers);
}

static double log10_of(const fmpz_t value) {
    return fmpz_is_zero(value) ? NAN : fmpz_dlog(value) / log(10);
}

static void set_costs(prediction *result, const problem_shape *shape) {
    slong n = shape->n, witness = result->degree_of_regularity;
    fmpz_t generators;
    fmpz_init_set_ui(generators, 1);
    for (slong i = 1; i <= shape->p; i++)
        add_rows(result->macaulay_rows, generators, n, witness - shape->degrees[i]);
    fmpz_bin_uiui(generators, n, shape->p + 1);
    add_rows(result->macaulay_rows, generators, n, witness - row_degrees_from(shape, 0));
    fmpz_bin_uiui(result->macaulay_columns, n + witness, n);

    fmpz_add_ui(generators, generators, shape->p);
    result->log10_grevlex =
        log10_of(generators) + PREDICTION_OMEGA * log10_of(result->macaulay_columns);
    result->log10_fglm = log10((double)n) + 3 * log10_of(result->algebraic_degree);
    fmpz_clear(generators);
}

static void set_regimes(prediction *result, const problem_shape *shape) {
    static const complexity_regime regimes[MAX_REGIMES] = {
        {"general", "delta^O(log A / log G)", "1 <= p < n, and no constraint is linear"},
        {"bounded_degree", "D^O(n)", "D is the greatest degree"},
        {"few_constraints", "delta^O(n/(n-p))", "some degree is at least 3"},
        {"quadratic", "n^O(p)", "every degree is 2"},
    };
    /* All the paper's bounds share the first one's condition. */
    if (shape->p < 1 || shape->p >= shape->n)
        return;
    for (slong i = 1; i <= shape->p; i++)
        if (shape->degrees[i] < 2)
            return;
    slong greatest = greatest_degree(shape);
    bool applies[MAX_REGIMES] = {true, true, greatest >= 3,
                                 greatest == 2 && shape->degrees[0] == 2};
    for (int i = 0; i < MAX_REGIMES; i++)
        if (applies[i])
            result->regimes[result->regime_count++] = regimes + i;
}

void prediction_init(prediction *result, const problem_shape *shape) {
    *result = (prediction){.degree_of_regularity = degree_of_regularity(shape)};
    fmpz_init(result->algebraic_degree);
    fmpz_init(result->macaulay_rows);
    fmpz_init(result->macaulay_columns);
    algebraic_degree(result->algebraic_degree, shape);
    set_means(result, shape);
    set_costs(result, shape);
    set_regimes(result, shape);
}

void prediction_clear(prediction *result) {
    fmpz_clear(result->algebraic_degree);
    fmpz_clear(result->macaulay_rows);
    fmpz_clear(result->macaulay_columns);
}

bool shape_series_is_affordable(const problem_shape *shape) {
    double n = (double)shape->n, rows = (double)shape->p + 1, modules = n - rows + 1;
    double widest = (double)greatest_degree(shape);
    double length = (double)degree_of_regularity(shape) + n;
    /* Each step on a coefficient has a fixed cost, worth some words, besides its own size. */
    double words = 8 + n * log2(2 * widest) / FLINT_BITS;
    double steps = rows * modules * modules * (widest - 1) / 2 + (2 * n + rows) * length;
    return steps * words <= AFFORDABLE_WORD_OPERATIONS;
}

/* 1 - sum over k < n - p of (-1)^k C(n, p+k+1) t_0 ... t_p h_k(t_0, ..., t_p) */
void shape_grothendieck_polynomial(fmpz_mpoly_t poly, const problem_shape *shape,
                                   const fmpz_mpoly_ctx_t ring) {
    slong count = shape->p + 1;
    ulong *monomial = flint_calloc(2 * count, sizeof *monomial), *exponents = monomial + count;
    fmpz_t coefficient;
    fmpz_init(coefficient);
    fmpz_mpoly_one(poly, ring);
    for (slong k = 0; k < shape->n - shape->p; k++) {
        fmpz_bin_uiui(coefficient, shape->n, count + k);
        if (k % 2 == 0)
            fmpz_neg(coefficient, coefficient);
        monomials_first(monomial, count, k);
        do {
            for (slong j = 0; j < count; j++)
                exponents[j] = monomial[j] + 1;
            fmpz_mpoly_push_term_fmpz_ui(poly, coefficient, exponents, ring);
        } while (monomials_next(monomial, count));
    }
    fmpz_mpoly_sort_terms(poly, ring);
    fmpz_clear(coefficient);
    flint_free(monomial);
}
