#include "solver/sample/rank_conditions.h"

#include "solver/base/memory.h"
#include "solver/ideal/jacobian.h"
#include "solver/poly/poly_sets.h"

void append_gradient(poly_list *rows, const fmpq_mpoly_t poly, const geometry *space) {
    for (slong i = 0; i < space->n; i++)
        fmpq_mpoly_derivative(poly_list_append(rows, space->ring), poly, i, space->ring);
}

/* Scales the row to integers. */
static void set_row(jacobian *matrix, size_t row, const fmpq_mpoly_struct *entries) {
    fmpq_t content, scale;
    fmpq_init(content);
    fmpq_init(scale);
    for (size_t column = 0; column < matrix->columns; column++)
        fmpq_gcd(content, content, entries[column].content);
    for (size_t column = 0; column < matrix->columns; column++) {
        fmpz_mpoly_struct *entry = jacobian_entry(matrix, row, column);
        fmpz_mpoly_init(entry, matrix->ring->zctx);
        if (entries[column].zpoly->length == 0)
            continue;
        fmpq_div(scale, entries[column].content, content);
        fmpz_mpoly_scalar_mul_fmpz(entry, entries[column].zpoly, fmpq_numref(scale),
                                   matrix->ring->zctx);
        jacobian_normalise(entry, matrix);
    }
    fmpq_clear(content);
    fmpq_clear(scale);
}

poly_list rank_conditions_modulo(ulong characteristic, const poly_list *equations,
                                 const poly_list *rows, slong size, geometry *space) {
    poly_list minors = {0}, entries = {0};
    slong row_count = equations->length + (rows != NULL ? rows->length / space->n : 0);
    if (size > FLINT_MIN(row_count, space->n) || space->failed)
        return minors;
    if (rows != NULL)
        poly_list_extend(&entries, rows, space->ring);
    for (slong i = 0; i < equations->length; i++)
        append_gradient(&entries, equations->items + i, space);
    jacobian matrix = {.ring = space->ring,
                       .characteristic = characteristic,
                       .rows = row_count,
                       .columns = space->n,
                       .minor_size = size,
                       .entries = array_new(entries.length, sizeof(fmpz_mpoly_struct))};
    for (slong row = 0; row < row_count; row++)
        set_row(&matrix, row, entries.items + row * space->n);
    jacobian_use_pivots(&matrix);
    space->failed = !jacobian_check_size(&matrix, &space->error) ||
                    !jacobian_minors(&minors, &matrix, space->environment, &space->error);
    jacobian_clear(&matrix);
    poly_list_clear(&entries, space->ring);
    return minors;
}

poly_list rank_conditions(const poly_list *equations, const poly_list *rows, slong size,
                          geometry *space) {
    return rank_conditions_modulo(0, equations, rows, size, space);
}

bool gradients_are_independent(const poly_list *polys, algebraic_point *point, formula_graph *graph,
                               geometry *space) {
    poly_list minors = rank_conditions(polys, NULL, polys->length, space);
    formula *items = array_new(minors.length, sizeof *items);
    for (slong i = 0; i < minors.length; i++)
        items[i] = formula_polynomial(graph, minors.items + i);
    bool are_independent = point_find_nonzero(point, items, minors.length) >= 0;
    flint_free(items);
    poly_list_clear(&minors, space->ring);
    return are_independent;
}
