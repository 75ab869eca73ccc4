/* If the equations are homogeneous for a grading, each homogeneous part of a tangent field is one
 * too. The gradings used are those by scalings of the variables, and by changes of their signs. */
#include "solver/orbits/field_blocks.h"

#include <stdlib.h>

#include "solver/base/memory.h"
#include "solver/linalg/echelon.h"

enum { SIGN_CHANGES = 32 };

/* Of the differences between the exponents of terms in one row. */
static echelon span_of_differences(const term_matrix *span, const modulus *mod) {
    const size_t n = span->table->variables;
    echelon form = {0};
    echelon_reset(&form, n, n);
    for (size_t first = 0; first < span->count && form.rank < n; first += 4 * n) {
        const size_t count = FLINT_MIN(4 * n, span->count - first);
        echelon_new_rows(&form, count);
        for (size_t k = first; k < first + count; k++) {
            const monomial power = span->terms[k].power,
                           before = span->terms[k - !starts_row(span, k)].power;
            for (size_t j = 0; j < n; j++)
                echelon_row(&form, form.rank + k - first)[j] =
                    residue_of((slong)monomial_exponent(span->table, power, j) -
                                   monomial_exponent(span->table, before, j),
                               mod->p);
        }
        echelon_absorb(&form, count, mod);
    }
    return form;
}

static void draw_kernel_vector(residue *vector, const echelon *form, const modulus *mod,
                               uint64_t *state) {
    const residue p = mod->p;
    for (size_t c = 0; c < form->width; c++)
        vector[c] = random_residue(state, mod);
    for (size_t r = 0; r < form->rank; r++) {
        residue sum = vector[form->pivots[r]] = 0;
        for (size_t c = 0; c < form->width; c++)
            sum = residue_add(sum, residue_multiply(echelon_row(form, r)[c], vector[c], p), p);
        vector[form->pivots[r]] = residue_negate(sum, p);
    }
}

/* For x_0 to x_n: random weights modulo the prime, and a bit for each random change of signs. */
static void draw_weights(residue *weights, uint32_t *signs, const term_matrix *span,
                         uint64_t *state) {
    const modulus two = modulus_of(2);
    echelon form = span_of_differences(span, &two);
    for (int bit = 0; bit < SIGN_CHANGES; bit++) {
        draw_kernel_vector(weights, &form, &two, state);
        for (size_t j = 0; j < form.width; j++)
            signs[j] |= weights[j] << bit;
    }
    echelon_clear(&form);
    form = span_of_differences(span, span->mod);
    draw_kernel_vector(weights, &form, span->mod, state);
    echelon_clear(&form);
}

static int compare_unknowns(const void *first, const void *second) {
    const unknown *a = first, *b = second;
    if (a->block != b->block)
        return a->block < b->block ? -1 : 1;
    if (a->weight != b->weight)
        return a->weight < b->weight ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

unknown *list_unknowns(const term_matrix *span, uint64_t *state) {
    const size_t n = span->table->variables, count = n * (n + 1);
    residue *weights = array_zeroed(n + 1, sizeof *weights);
    uint32_t *signs = array_zeroed(n + 1, sizeof *signs);
    draw_weights(weights, signs, span, state);
    unknown *unknowns = array_new(count, sizeof *unknowns);
    for (size_t k = 0; k <= n; k++)
        for (size_t j = 0; j < n; j++) {
            const uint64_t scale = residue_subtract(weights[k], weights[j], span->mod->p);
            unknowns[k * n + j] = (unknown){k * n + j, 0, scale << 32 | (signs[k] ^ signs[j])};
        }
    qsort(unknowns, count, sizeof *unknowns, compare_unknowns);
    for (size_t i = 0; i < count; i++)
        unknowns[i].block = i > 0 && unknowns[i - 1].weight == unknowns[i].weight
                                ? unknowns[i - 1].block
                                : unknowns[i].index;
    qsort(unknowns, count, sizeof *unknowns, compare_unknowns);
    flint_free(weights), flint_free(signs);
    return unknowns;
}
