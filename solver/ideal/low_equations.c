#include "solver/ideal/low_equations.h"

#include "solver/groebner/f4.h"
#include "solver/groebner/hilbert.h"
#include "solver/groebner/terms.h"
#include "solver/ideal/subsets.h"

/* Fewer products of terms are quicker to form than to avoid, and fewer terms to leave to F4. */
static const double MANY_PRODUCTS = 1 << 17, MANY_TERMS = 1 << 12;

bool degree_is_long(slong variables, slong degree) {
    return variables > 1 && subset_count(variables + degree, degree) >= MANY_TERMS;
}

static bool rows_have_many_products(slong variables, slong first, slong second) {
    return subset_count(variables + first, first) * subset_count(variables + second, second) >=
           MANY_PRODUCTS;
}

/* Macaulay's bound on the degrees in the basis of the equations up to a limit. */
static slong basis_degree(const problem_shape *shape, slong limit) {
    slong degree = 1;
    for (slong j = 1; j <= shape->p; j++)
        if (shape->degrees[j] > 0 && shape->degrees[j] <= limit)
            degree += shape->degrees[j] - 1;
    return degree;
}

slong low_degree_limit(const problem_shape *shape, ulong characteristic) {
    if (characteristic == 0)
        return 0;
    slong highest = 1, second = 1, limit = 0;
    for (slong j = shape->p >= shape->n; j <= shape->p; j++) {
        second = FLINT_MAX(second, FLINT_MIN(highest, shape->degrees[j]));
        highest = FLINT_MAX(highest, shape->degrees[j]);
    }
    const bool two_long_rows = rows_have_many_products(shape->n, highest - 1, second - 1);
    const bool one_long = degree_is_long(shape->n, highest);
    for (slong j = 1; j <= shape->p; j++) {
        const slong degree = shape->degrees[j];
        if (degree > limit && ((two_long_rows && 2 * degree < second) ||
                               (one_long && 2 * basis_degree(shape, degree) <= highest)))
            limit = degree;
    }
    return limit;
}

static bool is_low(const fmpq_mpoly_t equation, const fmpq_mpoly_ctx_t ring, slong limit) {
    slong degree = fmpq_mpoly_total_degree_si(equation, ring);
    return degree > 0 && degree <= limit;
}

/* Only a regular sequence leaves nothing at infinity, and so has Bézout's dimension and degree. */
bool low_equations_complete(groebner_basis *basis, const poly_list *equations,
                            const fmpq_mpoly_ctx_t ring, slong limit) {
    slong dimension = (slong)basis->table->variables;
    fmpz_t bezout, degree;
    fmpz_init_set_ui(bezout, 1);
    fmpz_init(degree);
    term_sum sum = {0};
    for (slong i = 0; i < equations->length; i++)
        if (is_low(equations->items + i, ring, limit)) {
            term_sum_add_poly(&sum, basis, equations->items[i].zpoly, ring->zctx, 1, MONOMIAL_ONE);
            basis_add_sum(basis, &sum);
            fmpz_mul_si(bezout, bezout, fmpq_mpoly_total_degree_si(equations->items + i, ring));
            dimension--;
        }
    fmpz_poly_t series;
    fmpz_poly_init(series);
    critd_error ignored;
    bool regular = f4_complete(basis, (f4_options){0}, &ignored) != F4_FAILED &&
                   hilbert_series(series, basis) == dimension;
    hilbert_degree(degree, series);
    regular = regular && fmpz_equal(degree, bezout);
    fmpz_poly_clear(series);
    fmpz_clear(degree);
    fmpz_clear(bezout);
    return regular;
}
