#include "solver/groebner/sorted_echelon.h"

#include "solver/base/memory.h"

/* Rows that enter the echelon form at once; most of a large matrix vanishes there. */
enum { SLAB_ROWS = 1664 };

void sorted_echelon_take(sorted_echelon *result, echelon *form) {
    *result = (sorted_echelon){.form = *form,
                               .order = array_new(form->rank, sizeof(uint32_t)),
                               .pivots = array_new(form->rank, sizeof(uint32_t))};
    uint32_t *row_after = array_zeroed(form->width, sizeof *row_after);
    for (uint32_t row = 0; row < form->rank; row++) {
        row_after[form->pivots[row]] = row + 1;
        echelon_row(form, row)[form->pivots[row]] = 0;
    }
    for (uint32_t column = 0, count = 0; column < form->width; column++)
        if (row_after[column] != 0) {
            result->order[count] = row_after[column] - 1;
            result->pivots[count++] = column;
        }
    result->tails = (row_set){form->entries, form->width, result->order};
    flint_free(row_after);
    *form = (echelon){0};
}

void sorted_echelon_of_matrix(sorted_echelon *result, const symbolic_matrix *symbolic,
                              const groebner_basis *basis) {
    echelon form = {0};
    echelon_reset(&form, symbolic->output_count, symbolic->output_count);
    for (size_t first = 0; first < symbolic->lanes && form.rank < form.width; first += SLAB_ROWS) {
        size_t count = FLINT_MIN(SLAB_ROWS, symbolic->lanes - first);
        symbolic_matrix_reduce(echelon_new_rows(&form, count), symbolic, basis, first, count);
        echelon_absorb(&form, count, &basis->mod);
    }
    sorted_echelon_take(result, &form);
}

void sorted_echelon_clear(sorted_echelon *result) {
    echelon_clear(&result->form);
    flint_free(result->order);
    flint_free(result->pivots);
}
