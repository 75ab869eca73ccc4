#include "solver/ideal/layout.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/groebner/terms.h"

/* A block takes generators of one degree while at least one entry in this many is a term. */
enum { SPARSEST_BLOCK = 4 };

/* Gathers the support of the generators from `first` on that can share a block; returns their end.
 */
static slong gather_support(monomial_list *support, const monomial *terms,
                            const poly_list *generators, slong first, monomial_table *table) {
    slong end = first;
    for (size_t seen = 0; end < generators->length; end++) {
        size_t length = generators->items[end].zpoly->length, known = support->count;
        ASSERT(length > 0);
        for (size_t t = 0; t < length; t++)
            monomial_list_insert(support, terms[seen + t]);
        bool same_degree = monomial_degree(table, terms[seen]) == monomial_degree(table, terms[0]);
        seen += length;
        if (!same_degree || (end - first + 1) * support->count > SPARSEST_BLOCK * seen) {
            monomial_list_truncate(support, known);
            break;
        }
    }
    monomial_list_sort_decreasing(support, table);
    return end;
}

void layout_place(generator_layout *layout, groebner_basis *basis, const poly_list *generators,
                  const fmpq_mpoly_ctx_t ring) {
    size_t total = 0;
    for (slong g = 0; g < generators->length; g++)
        total += generators->items[g].zpoly->length;
    layout->places = array_new(generators->length, sizeof(block_place));
    /* Each term's monomial, until its block is known. */
    uint32_t *term = layout->columns = array_new(total, sizeof(uint32_t));
    for (slong g = 0; g < generators->length; g++)
        for (slong t = 0; t < generators->items[g].zpoly->length; t++)
            *term++ = monomial_of_term(basis->table, generators->items[g].zpoly, t, ring->zctx);

    monomial_list support = {0};
    term = layout->columns;
    for (slong g = 0; g < generators->length;) {
        slong end = gather_support(&support, term, generators, g, basis->table);
        uint32_t block = basis_add_block(basis, NULL, end - g, support.items, support.count);
        for (uint32_t row = 0; g < end; g++, row++) {
            layout->places[g] = (block_place){block, row};
            for (slong t = 0; t < generators->items[g].zpoly->length; t++, term++)
                *term = monomial_list_place(&support, *term);
        }
        monomial_list_truncate(&support, 0);
    }
    monomial_list_clear(&support);
    layout_fill(basis, layout, generators);
}

void layout_fill(groebner_basis *basis, const generator_layout *layout,
                 const poly_list *generators) {
    const uint32_t *column = layout->columns;
    const residue p = basis->mod.p;
    for (slong g = 0; g < generators->length; g++) {
        const fmpz_mpoly_struct *poly = generators->items[g].zpoly;
        residue *row = block_row(basis->blocks + layout->places[g].block, layout->places[g].row);
        for (slong t = 0; t < poly->length; t++)
            row[*column++] = COEFF_IS_MPZ(poly->coeffs[t]) ? fmpz_fdiv_ui(poly->coeffs + t, p)
                                                           : residue_of(poly->coeffs[t], p);
    }
}

void layout_clear(generator_layout *layout) {
    flint_free(layout->places);
    flint_free(layout->columns);
    *layout = (generator_layout){0};
}
