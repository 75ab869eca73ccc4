/* Copositivity by Schur complements. The weights are minimised over one at a time. That is
 * completing a square if the best weight is always allowed, and dropping the vector if the best
 * weight is always 0. */
#include "solver/points/copositivity.h"

#include "solver/algebraic/decide.h"

typedef struct {
    algebraic_point *point;
    formula_graph *graph;
    int sign;
    formula *entries; /* the lower triangle, row by row */
    formula *scratch; /* room for one row */
    slong size, lines;
    bool vanishes; /* on a direction that was dropped */
} quadratic_form;

typedef enum { REDUCED, FOUND_NEGATIVE, STUCK } outcome;

static slong triangle_index(slong i, slong j) {
    slong row = FLINT_MAX(i, j);
    return row * (row + 1) / 2 + FLINT_MIN(i, j);
}

static void restrict_matrix(quadratic_form *form, const cone *directions, const formula *matrix) {
    slong n = directions->table->n;
    for (slong i = 0; i < form->size; i++) {
        for (slong k = 0; k < n; k++)
            form->scratch[k] =
                formula_dot(form->graph, matrix + k * n, directions->vectors + i * n, n);
        for (slong j = 0; j <= i; j++)
            form->entries[triangle_index(i, j)] =
                formula_dot(form->graph, form->scratch, directions->vectors + j * n, n);
    }
}

static int entry_sign(const quadratic_form *form, slong i, slong j) {
    return form->sign * point_sign(form->point, form->entries[triangle_index(i, j)]);
}

static const formula *copy_row(quadratic_form *form, slong row) {
    for (slong i = 0; i < form->size; i++)
        form->scratch[i] = form->entries[triangle_index(i, row)];
    return form->scratch;
}

static outcome remove_vector(quadratic_form *form, slong pivot, bool complete_square) {
    const formula *row = copy_row(form, pivot);
    slong next = 0;
    for (slong i = 0; i < form->size; i++) {
        formula factor =
            complete_square ? formula_div(form->graph, row[i], row[pivot]) : FORMULA_ZERO;
        for (slong j = 0; j <= i && i != pivot; j++)
            if (j != pivot)
                form->entries[next++] =
                    formula_sub(form->graph, form->entries[triangle_index(i, j)],
                                formula_mul(form->graph, factor, row[j]));
    }
    form->size--;
    form->lines -= pivot < form->lines;
    return REDUCED;
}

/* Beside a zero on the diagonal, any other entry gives the form both signs. */
static outcome remove_line(quadratic_form *form) {
    for (slong i = 0; i < form->lines; i++)
        form->scratch[i] = form->entries[triangle_index(i, i)];
    slong pivot = point_find_nonzero(form->point, form->scratch, form->lines);
    if (pivot >= 0)
        return entry_sign(form, pivot, pivot) < 0 ? FOUND_NEGATIVE
                                                  : remove_vector(form, pivot, true);
    if (point_find_nonzero(form->point, copy_row(form, 0), form->size) >= 0)
        return FOUND_NEGATIVE;
    form->vanishes = true;
    return remove_vector(form, 0, false);
}

/* It takes a row whose other entries do not have both signs. Up to size 3 there always is one. */
static outcome remove_ray(quadratic_form *form) {
    for (slong i = 0; i < form->size; i++) {
        bool has_positive = false;
        bool has_negative = false;
        for (slong j = 0; j < form->size; j++) {
            int sign = j == i ? 0 : entry_sign(form, i, j);
            has_positive |= sign > 0;
            has_negative |= sign < 0;
        }
        int own = entry_sign(form, i, i);
        if (own < 0 || (own == 0 && has_negative))
            return FOUND_NEGATIVE;
        form->vanishes |= own == 0;
        if (!has_positive || !has_negative)
            return remove_vector(form, i, has_negative);
    }
    return STUCK;
}

/* A form that is positive on the whole span is so on the cone. */
static form_verdict test_span(quadratic_form *form) {
    form->lines = form->size;
    while (form->size > 0)
        if (remove_line(form) != REDUCED)
            return FORM_UNDECIDED;
    return FORM_POSITIVE;
}

form_verdict copositivity_test(const cone *directions, const formula *matrix, int sign) {
    quadratic_form form = {.point = directions->point,
                           .graph = &directions->table->graph,
                           .sign = sign,
                           .entries = formulas_new(triangle_index(directions->count, 0)),
                           .scratch = formulas_new(directions->table->n),
                           .size = directions->count,
                           .lines = directions->lines};
    restrict_matrix(&form, directions, matrix);
    outcome last = REDUCED;
    while (form.size > 0 && last == REDUCED)
        last = form.lines > 0 ? remove_line(&form) : remove_ray(&form);
    form_verdict verdict = last == FOUND_NEGATIVE ? FORM_NEGATIVE : test_span(&form);
    flint_free(form.entries);
    flint_free(form.scratch);
    return verdict == FORM_POSITIVE && form.vanishes ? FORM_UNDECIDED : verdict;
}
