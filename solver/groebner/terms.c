#include "solver/groebner/terms.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

void term_sum_add(term_sum *sum, monomial m, residue coefficient, residue p) {
    ASSERT(coefficient < p);
    size_t known = sum->monomials.count;
    uint32_t place = monomial_list_insert(&sum->monomials, m);
    sum->coefficients =
        array_reserve(sum->coefficients, &sum->capacity, place + 1, sizeof(residue));
    sum->coefficients[place] =
        place < known ? residue_add(sum->coefficients[place], coefficient, p) : coefficient;
}

void term_sum_clear(term_sum *sum) {
    monomial_list_clear(&sum->monomials);
    flint_free(sum->coefficients);
    *sum = (term_sum){0};
}

monomial monomial_of_term(monomial_table *table, const fmpz_mpoly_t poly, slong term,
                          const fmpz_mpoly_ctx_t ring) {
    ulong exponents[table->variables];
    memset(exponents, 0, sizeof exponents);
    fmpz_mpoly_get_term_exp_ui(exponents, poly, term, ring);
    return monomial_from_exponents(table, exponents);
}

static void add_multiple(term_sum *sum, groebner_basis *basis, monomial m, residue coefficient,
                         residue factor, monomial multiplier) {
    if (coefficient != 0)
        term_sum_add(sum, monomial_multiply(basis->table, m, multiplier),
                     residue_multiply(coefficient, factor, basis->mod.p), basis->mod.p);
}

void term_sum_add_poly(term_sum *sum, groebner_basis *basis, const fmpz_mpoly_t poly,
                       const fmpz_mpoly_ctx_t ring, residue factor, monomial multiplier) {
    for (slong t = 0; t < poly->length; t++)
        add_multiple(sum, basis, monomial_of_term(basis->table, poly, t, ring),
                     (residue)fmpz_fdiv_ui(poly->coeffs + t, basis->mod.p), factor, multiplier);
}

void term_sum_add_element(term_sum *sum, groebner_basis *basis, const groebner_basis *from,
                          size_t element, residue factor, monomial multiplier) {
    block_place place = from->elements[element].place;
    const poly_block *block = from->blocks + place.block;
    add_multiple(sum, basis, monomial_import(basis->table, from->table, block->leads[place.row]), 1,
                 factor, multiplier);
    for (size_t c = block->starts[place.row]; c < block->width; c++)
        add_multiple(sum, basis, monomial_import(basis->table, from->table, block->support[c]),
                     block_row(block, place.row)[c], factor, multiplier);
}

void basis_add_sum(groebner_basis *basis, term_sum *sum) {
    monomial *support = array_new(sum->monomials.count, sizeof *support);
    size_t width = 0;
    for (size_t t = 0; t < sum->monomials.count; t++)
        if (sum->coefficients[t] != 0)
            support[width++] = sum->monomials.items[t];
    if (width > 0) {
        monomials_sort_decreasing(support, width, basis->table);
        uint32_t added = basis_add_block(basis, NULL, 1, support, width);
        for (size_t c = 0; c < width; c++)
            basis->blocks[added].coefficients[c] =
                sum->coefficients[monomial_list_place(&sum->monomials, support[c])];
    }
    flint_free(support);
    term_sum_clear(sum);
}

void basis_element_to_poly(fmpz_mpoly_t poly, const groebner_basis *basis, size_t element,
                           const fmpz_mpoly_ctx_t ring) {
    block_place place = basis->elements[element].place;
    const poly_block *block = basis->blocks + place.block;
    const residue *tail = block_row(block, place.row);
    ulong exponents[basis->table->variables];
    fmpz_mpoly_zero(poly, ring);
    fmpz_mpoly_fit_length(poly, 1 + block->width - block->starts[place.row], ring);
    monomial_to_exponents(exponents, basis->table, block->leads[place.row]);
    fmpz_mpoly_push_term_ui_ui(poly, 1, exponents, ring);
    for (size_t c = block->starts[place.row]; c < block->width; c++)
        if (tail[c] != 0) {
            monomial_to_exponents(exponents, basis->table, block->support[c]);
            fmpz_mpoly_push_term_ui_ui(poly, tail[c], exponents, ring);
        }
}
