#include "solver/ideal/dense_polys.h"

#include "solver/base/memory.h"
#include "solver/base/subsets.h"
#include "solver/groebner/symbolic_matrix.h"

enum { SPARSEST = 12 /* monomials for each term */ };

slong polys_degree(const fmpz_mpoly_struct *polys, size_t count, const fmpz_mpoly_ctx_t ring) {
    slong degree = 0;
    for (size_t i = 0; i < count; i++) {
        slong own = fmpz_mpoly_total_degree_si(polys + i, ring);
        degree = FLINT_MAX(degree, own);
    }
    return degree;
}

bool polys_are_dense(const fmpz_mpoly_struct *polys, size_t count, const fmpz_mpoly_ctx_t ring) {
    double terms = 0;
    for (size_t i = 0; i < count; i++)
        terms += (double)polys[i].length;
    slong degree = polys_degree(polys, count, ring);
    double possible = subset_count(fmpz_mpoly_ctx_nvars(ring) + degree, degree);
    return SPARSEST * terms >= possible * (double)count;
}

void dense_polys_clear(dense_polys *polys) {
    monomial_list_clear(&polys->support);
    flint_free(polys->coefficients);
}

dense_polys dense_polys_gradient(const dense_polys *poly, groebner_basis *basis) {
    monomial_table *table = basis->table;
    const size_t n = table->variables, width = poly->support.count;
    dense_polys gradient = {.count = n};
    monomial *lowered = array_new(n * width, sizeof *lowered);
    for (size_t v = 0; v < n; v++) {
        const monomial variable = monomial_of_variable(table, v);
        for (size_t c = 0; c < width; c++) {
            const monomial m = poly->support.items[c];
            const bool occurs = monomial_exponent(table, m, v) > 0;
            lowered[v * width + c] = occurs ? monomial_divide(table, m, variable) : NO_INDEX;
            if (occurs)
                monomial_list_insert(&gradient.support, lowered[v * width + c]);
        }
    }
    monomial_list_sort_decreasing(&gradient.support, table);
    gradient.coefficients = array_zeroed(n * gradient.support.count, sizeof(residue));
    for (size_t v = 0; v < n; v++) {
        residue *row = gradient.coefficients + v * gradient.support.count;
        for (size_t c = 0; c < width; c++)
            if (lowered[v * width + c] != NO_INDEX)
                row[monomial_list_place(&gradient.support, lowered[v * width + c])] =
                    residue_multiply(poly->coefficients[c],
                                     monomial_exponent(table, poly->support.items[c], v),
                                     basis->mod.p);
    }
    flint_free(lowered);
    return gradient;
}

uint32_t dense_polys_move_to_basis(groebner_basis *basis, dense_polys *polys) {
    uint32_t added =
        basis_add_block(basis, NULL, polys->count, polys->support.items, polys->support.count);
    flint_free(basis->blocks[added].coefficients);
    basis->blocks[added].coefficients = polys->coefficients;
    monomial_list_clear(&polys->support);
    return added;
}

void dense_polys_reduce(dense_polys *polys, groebner_basis *basis) {
    if (basis->count == 0)
        return;
    const uint32_t block = dense_polys_move_to_basis(basis, polys);
    row_list rows = {0};
    for (uint32_t row = 0; row < basis->blocks[block].count; row++)
        row_list_begin(&rows, (row_part){.place = {block, row}, .coefficient = 1});
    symbolic_matrix symbolic;
    symbolic_matrix_init(&symbolic, basis, &rows, (symbolic_options){0});
    *polys = (dense_polys){.coefficients = symbolic_matrix_reduce_all(&symbolic, basis).data,
                           .count = rows.lanes};
    monomial_list_insert_all(&polys->support, symbolic.outputs, symbolic.output_count);
    symbolic_matrix_clear(&symbolic);
    row_list_clear(&rows);
    basis_drop_last_block(basis);
}
