#include "solver/orbits/term_matrix.h"

#include "solver/base/memory.h"

void term_matrix_clear(term_matrix *matrix) {
    flint_free(matrix->terms);
    *matrix = term_matrix_like(matrix);
}

void term_matrix_append(term_matrix *matrix, size_t column, monomial power, residue coefficient) {
    if (coefficient == 0)
        return;
    matrix->terms =
        array_reserve(matrix->terms, &matrix->capacity, matrix->count + 1, sizeof *matrix->terms);
    matrix->terms[matrix->count++] = (matrix_term){matrix->rows, column, power, coefficient};
}

/* The primitive parts, which have the same span and no denominator. */
static term_matrix read_column(const poly_list *polys, const fmpq_mpoly_ctx_t ring,
                               monomial_table *table, const modulus *mod) {
    term_matrix column = {.table = table, .mod = mod};
    ulong *exponents = array_new(table->variables, sizeof *exponents);
    for (slong i = 0; i < polys->length; i++, column.rows++) {
        const fmpz_mpoly_struct *poly = polys->items[i].zpoly;
        for (slong k = 0; k < poly->length; k++) {
            fmpz_mpoly_get_term_exp_ui(exponents, poly, k, ring->zctx);
            term_matrix_append(&column, 0, monomial_from_exponents(table, exponents),
                               fmpz_fdiv_ui(poly->coeffs + k, mod->p));
        }
    }
    flint_free(exponents);
    return column;
}

/* A polynomial with a coefficient for each monomial of the table. */
typedef struct {
    residue *coefficients;
    bool *is_listed;
    monomial *listed;
    size_t count;
} accumulator;

static void accumulate(accumulator *sum, const matrix_term *term, residue factor, residue p) {
    if (!sum->is_listed[term->power])
        sum->listed[sum->count++] = term->power;
    sum->is_listed[term->power] = true;
    sum->coefficients[term->power] = residue_add(sum->coefficients[term->power],
                                                 residue_multiply(term->coefficient, factor, p), p);
}

/* Leaves the sum zero. */
static void append_monic(term_matrix *span, accumulator *sum) {
    residue scale = 0;
    for (size_t k = 0; k < sum->count; k++) {
        const monomial power = sum->listed[k];
        if (scale == 0 && sum->coefficients[power] != 0)
            scale = residue_inverse(sum->coefficients[power], span->mod);
        term_matrix_append(span, 0, power,
                           residue_multiply(sum->coefficients[power], scale, span->mod->p));
        sum->coefficients[power] = 0;
        sum->is_listed[power] = false;
    }
    sum->count = 0;
    span->rows += scale != 0;
}

term_matrix triangular_span(const poly_list *polys, const fmpq_mpoly_ctx_t ring,
                            monomial_table *table, const modulus *mod) {
    term_matrix given = read_column(polys, ring, table, mod), span = term_matrix_like(&given);
    accumulator sum = {array_zeroed(table->count, sizeof(residue)),
                       array_zeroed(table->count, sizeof(bool)),
                       array_new(table->count, sizeof(monomial)), 0};
    size_t *starts = array_zeroed(given.rows + 1, sizeof *starts);
    for (size_t i = 0, next = 0; i < given.rows; i++) {
        for (; next < given.count && given.terms[next].row == i; next++)
            accumulate(&sum, given.terms + next, 1, mod->p);
        for (size_t row = 0; row < span.rows; row++) {
            const residue factor = sum.coefficients[span.terms[starts[row]].power];
            for (size_t k = starts[row]; factor != 0 && k < starts[row + 1]; k++)
                accumulate(&sum, span.terms + k, mod->p - factor, mod->p);
        }
        append_monic(&span, &sum);
        starts[span.rows] = span.count;
    }
    flint_free(starts);
    flint_free(sum.coefficients), flint_free(sum.is_listed), flint_free(sum.listed);
    term_matrix_clear(&given);
    return span;
}

term_matrix term_matrix_jacobian(const term_matrix *column) {
    term_matrix jacobian = term_matrix_like(column);
    for (size_t k = 0; k < column->count; k++) {
        const matrix_term term = column->terms[k];
        jacobian.rows = term.row;
        for (size_t j = 0; j < column->table->variables; j++) {
            const uint32_t exponent = monomial_exponent(column->table, term.power, j);
            if (exponent > 0)
                term_matrix_append(&jacobian, j, divide_by_variable(column->table, term.power, j),
                                   residue_multiply(term.coefficient, exponent, column->mod->p));
        }
    }
    jacobian.rows = column->rows;
    return jacobian;
}

monomial_step *list_monomial_steps(size_t *count, const term_matrix *matrix) {
    monomial_table *table = matrix->table;
    monomial_step *steps = NULL;
    bool *is_reached = NULL;
    size_t capacity = 0, reached_capacity = 0, reached_count = 0;
    *count = 0;
    for (size_t k = 0; k < matrix->count; k++) {
        const size_t first = *count;
        for (monomial power = matrix->terms[k].power; power != MONOMIAL_ONE;) {
            is_reached = array_reserve(is_reached, &reached_capacity, power + 1, sizeof(bool));
            while (reached_count <= power)
                is_reached[reached_count++] = false;
            if (is_reached[power])
                break;
            is_reached[power] = true;
            const size_t variable = monomial_last_variable(table, power);
            const monomial factor = divide_by_variable(table, power, variable);
            steps = array_reserve(steps, &capacity, *count + 1, sizeof *steps);
            steps[(*count)++] = (monomial_step){power, factor, variable};
            power = factor;
        }
        for (size_t low = first, high = *count; low + 1 < high; low++, high--) {
            const monomial_step step = steps[low];
            steps[low] = steps[high - 1];
            steps[high - 1] = step;
        }
    }
    flint_free(is_reached);
    return steps;
}
