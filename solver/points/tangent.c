#include "solver/points/tangent.h"

#include "solver/algebraic/decide.h"
#include "solver/base/memory.h"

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

/* Added last, the row gets a direction that is orthogonal to every other row. Times its own slope,
 * that direction has a positive slope. */
void frame_inward_direction(formula *direction, const tangent_frame *frame, slong constraint) {
    slong n = frame->table->n;
    tangent_frame reordered;
    frame_init(&reordered, frame->point, frame->table);
    for (slong i = 0; i < frame->rank; i++)
        if (frame->rows[i] != constraint)
            frame_add(&reordered, frame->rows[i]);
    frame_add(&reordered, constraint);
    slong last = frame->rank - 1;
    formula scale = slope(&reordered, constraint, last);
    for (slong i = 0; i < n; i++)
        direction[i] = formula_mul(&frame->table->graph, scale, reordered.directions[last * n + i]);
    frame_clear(&reordered);
}
