#include "solver/ideal/low_equations.h"

#include "solver/groebner/f4.h"
#include "solver/groebner/hilbert.h"
#include "solver/groebner/terms.h"
#include "solver/ideal/subsets.h"

/* Fewer products of terms are quicker to form than to avoid. */
static const double MANY_PRODUCTS = 1 << 17;

slong low_degree_limit(size_t variables, const slong *row_degrees, size_t rows) {
    slong highest = 0, second = 0;
    for (size_t row = 0; row < rows; row++) {
        second = FLINT_MAX(second, FLINT_MIN(highest, row_degrees[row]));
        highest = FLINT_MAX(highest, row_degrees[row]);
    }
    double products =
        subset_count(variables + highest, highest) * subset_count(variables + second, second);
    return products >= MANY_PRODUCTS ? second / 2 : 0;
}

static bool is_low(const fmpq_mpoly_t equation, const fmpq_mpoly_ctx_t ring, slong limit) {
    slong degree = fmpq_mpoly_total_degree_si(equation, ring);
    return degree > 0 && degree <= limit;
}

bool has_low_equation(const poly_list *equations, const fmpq_mpoly_ctx_t ring, slong limit) {
    for (slong i = 0; i < equations->length; i++)
        if (is_low(equations->items + i, ring, limit))
            return true;
    return false;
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
