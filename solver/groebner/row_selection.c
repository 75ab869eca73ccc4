#include "solver/groebner/row_selection.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

void row_selection_init(row_selection *selection, symbolic_options top_degree, size_t wanted) {
    *selection = (row_selection){.top_degree = top_degree, .wanted = wanted};
    echelon_reset(&selection->form, top_degree.output_count, top_degree.output_count);
}

void row_selection_clear(row_selection *selection) {
    row_list_clear(&selection->chosen);
    echelon_clear(&selection->form);
}

/* Overwrites `lanes`. */
static void try_rows(row_selection *selection, groebner_basis *basis, const row_list *candidates,
                     uint32_t *lanes, size_t count) {
    row_list rows = {0};
    row_list_select(&rows, candidates, lanes, count);

    echelon *form = &selection->form;
    size_t known = form->rank, seen = form->rows_seen;
    symbolic_matrix symbolic;
    symbolic_matrix_init(&symbolic, basis, &rows, selection->top_degree);
    symbolic_matrix_reduce(echelon_new_rows(form, count), &symbolic, basis, 0, count);
    echelon_absorb(form, count, &basis->mod);
    for (size_t i = known; i < form->rank; i++)
        lanes[i - known] = (uint32_t)(form->origins[i] - seen);
    row_list_select(&selection->chosen, &rows, lanes, form->rank - known);

    symbolic_matrix_clear(&symbolic);
    row_list_clear(&rows);
}

/* Moves `count` of the untried lanes to `lanes`: the first, or ones spread evenly. */
static void draw_lanes(uint32_t *lanes, size_t count, uint32_t *untried, size_t left, bool spread) {
    for (size_t i = 0, drawn = 0; i < left; i++)
        if (drawn < count && (!spread || i == (2 * drawn + 1) * left / (2 * count)))
            lanes[drawn++] = untried[i];
        else
            untried[i - drawn] = untried[i];
}

/* Neighbouring candidates tend to fail together, so after a poor round it samples the rest. */
bool row_selection_offer(row_selection *selection, groebner_basis *basis,
                         const row_list *candidates) {
    uint32_t *untried = array_new(2 * candidates->lanes, sizeof *untried);
    uint32_t *lanes = untried + candidates->lanes;
    for (uint32_t i = 0; i < candidates->lanes; i++)
        untried[i] = i;
    size_t failures = 0;
    for (size_t left = candidates->lanes; left > 0 && selection->form.rank < selection->wanted;) {
        size_t missing = selection->wanted - selection->form.rank, tried = candidates->lanes - left;
        /* Each round pays for a symbolic matrix, so rounds grow as rows keep failing. */
        size_t count = round_up(missing + failures / 2, VECTOR_LANES);
        count = FLINT_MIN(count, left);
        draw_lanes(lanes, count, untried, left, 4 * failures > tried);
        try_rows(selection, basis, candidates, lanes, count);
        failures += count - (missing - (selection->wanted - selection->form.rank));
        left -= count;
    }
    flint_free(untried);
    /* No ideal has a greater rank than the generic one. */
    ASSERT(selection->form.rank <= selection->wanted || basis->table->overflowed);
    return selection->form.rank == selection->wanted;
}
