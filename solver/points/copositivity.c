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
    slong *places;    /* in that triangle, of the vectors that are left */
    formula *scratch; /* room for one row */
    slong size, lines;
    bool vanishes; /* on a direction that was dropped */
} quadratic_form;

typedef enum { REDUCED, FOUND_NEGATIVE, STUCK } outcome;

static slong triangle_index(slong i, slong j) {
    slong row = FLINT_MAX(i, j);
    return row * (row + 1) / 2 + FLINT_MIN(i, j);
}

static formula *entry_at(const quadratic_form *form, slong i, slong j) {
    return form->entries + triangle_index(form->places[i], form->places[j]);
}

/* A tangent vector has few entries that are not zero, so only those are visited. */
static void restrict_matrix(quadratic_form *form, const cone *directions, const formula *matrix) {
    const slong n = directions->table->n;
    slong *support = array_new(form->size * n, sizeof *support);
    slong *starts = array_zeroed(form->size + 1, sizeof *starts);
    for (slong i = 0; i < form->size; i++) {
        const formula *vector = directions->vectors + i * n;
        form->places[i] = i;
        starts[i + 1] = starts[i];
        for (slong k = 0; k < n; k++)
            if (vector[k] != FORMULA_ZERO)
                support[starts[i + 1]++] = k;
        for (slong k = 0; k < n; k++)
            form->scratch[k] = formula_dot_on(form->graph, matrix + k * n, vector,
                                              support + starts[i], starts[i + 1] - starts[i]);
        for (slong j = 0; j <= i; j++)
            *entry_at(form, i, j) =
                formula_dot_on(form->graph, form->scratch, directions->vectors + j * n,
                               support + starts[j], starts[j + 1] - starts[j]);
    }
    flint_free(support);
    flint_free(starts);
}

static int entry_sign(const quadratic_form *form, slong i, slong j) {
    return form->sign * point_sign(form->point, *entry_at(form, i, j));
}

static const formula *copy_row(quadratic_form *form, slong row) {
    for (slong i = 0; i < form->size; i++)
        form->scratch[i] = *entry_at(form, i, row);
    return form->scratch;
}

static outcome remove_vector(quadratic_form *form, slong pivot, bool complete_square) {
    const formula *row = copy_row(form, pivot);
    for (slong i = 0; complete_square && i < form->size; i++) {
        if (i == pivot || row[i] == FORMULA_ZERO)
            continue;
        formula factor = formula_div(form->graph, row[i], row[pivot]);
        for (slong j = 0; j <= i; j++)
            if (j != pivot)
                *entry_at(form, i, j) = formula_sub(form->graph, *entry_at(form, i, j),
                                                    formula_mul(form->graph, factor, row[j]));
    }
    form->size--;
    for (slong i = pivot; i < form->size; i++)
        form->places[i] = form->places[i + 1];
    form->lines -= pivot < form->lines;
    return REDUCED;
}

/* Beside a zero on the diagonal, any other entry gives the form both signs. */
static outcome remove_line(quadratic_form *form) {
    for (slong i = 0; i < form->lines; i++)
        form->scratch[i] = *entry_at(form, i, i);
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

/* A diagonal matrix, as a separable problem has, mostly decides by the signs that balls show: it is
 * positive everywhere, or negative on a space so large that it meets the cone. */
static form_verdict test_diagonal(const cone *directions, const formula *matrix, int sign) {
    const slong n = directions->table->n;
    for (slong k = 0; k < n * n; k++)
        if (matrix[k] != FORMULA_ZERO && k % (n + 1) != 0)
            return FORM_UNDECIDED;
    slong positive = 0, negative = 0;
    for (slong i = 0; i < n; i++) {
        int own = sign * point_clear_sign(directions->point, matrix[i * (n + 1)]);
        positive += own > 0;
        negative += own < 0;
    }
    if (positive == n)
        return FORM_POSITIVE;
    return negative + directions->lines > n ? FORM_NEGATIVE : FORM_UNDECIDED;
}

form_verdict copositivity_test(const cone *directions, const formula *matrix, int sign) {
    form_verdict by_signs = test_diagonal(directions, matrix, sign);
    if (by_signs != FORM_UNDECIDED)
        return by_signs;
    quadratic_form form = {.point = directions->point,
                           .graph = &directions->table->graph,
                           .sign = sign,
                           .entries = formulas_new(triangle_index(directions->count, 0)),
                           .places = array_new(directions->count, sizeof(slong)),
                           .scratch = formulas_new(directions->table->n),
                           .size = directions->count,
                           .lines = directions->lines};
    restrict_matrix(&form, directions, matrix);
    outcome last = REDUCED;
    while (form.size > 0 && last == REDUCED)
        last = form.lines > 0 ? remove_line(&form) : remove_ray(&form);
    form_verdict verdict = last == FOUND_NEGATIVE ? FORM_NEGATIVE : test_span(&form);
    flint_free(form.entries);
    flint_free(form.places);
    flint_free(form.scratch);
    return verdict == FORM_POSITIVE && form.vanishes ? FORM_UNDECIDED : verdict;
}
