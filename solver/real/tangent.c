#include "solver/real/tangent.h"

#include "solver/base/memory.h"
#include "solver/real/decide.h"

void frame_init(tangent_frame *frame, algebraic_point *point, derivatives *table) {
    slong n = table->n;
    *frame = (tangent_frame){.point = point, .table = table, .directions = formulas_new(n * n)};
    frame->rows = array_new(n, sizeof *frame->rows);
    for (slong i = 0; i < n; i++)
        frame->directions[i * n + i] = FORMULA_ONE;
}

void frame_clear(tangent_frame *frame) {
    flint_free(frame->directions);
    flint_free(frame->rows);
}

static void swap_vectors(formula *a, formula *b, slong length) {
    for (slong i = 0; i < length; i++) {
        formula kept = a[i];
        a[i] = b[i];
        b[i] = kept;
    }
}

static void subtract_multiple(formula_graph *graph, formula *a, formula factor, const formula *b,
                              slong length) {
    for (slong i = 0; i < length; i++)
        a[i] = formula_sub(graph, a[i], formula_mul(graph, factor, b[i]));
}

/* The derivative of a constraint, or of the objective, along a direction. */
static formula slope(const tangent_frame *frame, slong index, slong direction) {
    derivatives *table = frame->table;
    return formula_dot(&table->graph, derivatives_gradient(table, index),
                       frame->directions + direction * table->n, table->n);
}

bool frame_add(tangent_frame *frame, slong constraint) {
    slong n = frame->table->n;
    formula_graph *graph = &frame->table->graph;
    slong count = n - frame->rank;
    formula *tangents = frame->directions + frame->rank * n;
    formula *slopes = formulas_new(count);
    for (slong i = 0; i < count; i++)
        slopes[i] = slope(frame, constraint, frame->rank + i);
    slong pivot = point_find_nonzero(frame->point, slopes, count);
    if (pivot >= 0) {
        swap_vectors(slopes, slopes + pivot, 1);
        swap_vectors(tangents, tangents + pivot * n, n);
        for (slong i = 1; i < count; i++)
            subtract_multiple(graph, tangents + i * n, formula_div(graph, slopes[i], slopes[0]),
                              tangents, n);
        frame->rows[frame->rank++] = constraint;
    }
    flint_free(slopes);
    return pivot >= 0;
}

/* Along the first `rank` directions the equations for the multipliers are triangular. */
void frame_multipliers(formula *multipliers, const tangent_frame *frame) {
    formula_graph *graph = &frame->table->graph;
    for (slong i = frame->rank - 1; i >= 0; i--) {
        formula rest = slope(frame, OBJECTIVE, i);
        for (slong later = i + 1; later < frame->rank; later++) {
            slong row = frame->rows[later];
            rest = formula_sub(graph, rest,
                               formula_mul(graph, multipliers[row], slope(frame, row, i)));
        }
        multipliers[frame->rows[i]] = formula_div(graph, rest, slope(frame, frame->rows[i], i));
    }
}

/* A symmetric matrix is kept as its lower triangle, row by row. */
static slong triangle_index(slong i, slong j) {
    slong row = FLINT_MAX(i, j);
    return row * (row + 1) / 2 + FLINT_MIN(i, j);
}

static formula *restrict_form(const tangent_frame *frame, const formula *matrix) {
    slong n = frame->table->n;
    formula_graph *graph = &frame->table->graph;
    slong size = n - frame->rank;
    const formula *tangents = frame->directions + frame->rank * n;
    formula *form = formulas_new(triangle_index(size, 0));
    formula *image = formulas_new(n);
    for (slong i = 0; i < size; i++) {
        for (slong k = 0; k < n; k++)
            image[k] = formula_dot(graph, matrix + k * n, tangents + i * n, n);
        for (slong j = 0; j <= i; j++)
            form[triangle_index(i, j)] = formula_dot(graph, image, tangents + j * n, n);
    }
    flint_free(image);
    return form;
}

/* Replaces the form by the Schur complement of a diagonal entry, which is one smaller. */
static void eliminate(formula_graph *graph, formula *form, slong size, slong pivot) {
    formula *column = formulas_new(size);
    for (slong i = 0; i < size; i++)
        column[i] = form[triangle_index(i, pivot)];
    slong next = 0;
    for (slong i = 0; i < size; i++) {
        formula factor = formula_div(graph, column[i], column[pivot]);
        for (slong j = 0; j <= i && i != pivot; j++)
            if (j != pivot)
                form[next++] = formula_sub(graph, form[triangle_index(i, j)],
                                           formula_mul(graph, factor, column[j]));
    }
    flint_free(column);
}

form_signs frame_form_signs(const tangent_frame *frame, const formula *matrix) {
    slong size = frame->table->n - frame->rank;
    formula *form = restrict_form(frame, matrix);
    formula *diagonal = formulas_new(size);
    form_signs signs = {0};
    for (; size > 0 && !(signs.positive && signs.negative) && !signs.null; size--) {
        for (slong i = 0; i < size; i++)
            diagonal[i] = form[triangle_index(i, i)];
        slong pivot = point_find_nonzero(frame->point, diagonal, size);
        if (pivot >= 0) {
            bool positive = point_sign(frame->point, diagonal[pivot]) > 0;
            signs.positive |= positive;
            signs.negative |= !positive;
            eliminate(&frame->table->graph, form, size, pivot);
        } else if (point_find_nonzero(frame->point, form, triangle_index(size, 0)) >= 0) {
            /* On a zero diagonal, any other entry gives both signs. */
            signs.positive = signs.negative = true;
        } else {
            signs.null = true;
        }
    }
    flint_free(form);
    flint_free(diagonal);
    return signs;
}
