/* The expansion of minors.c for dense rows over GF(p). A level's minors share a support, so each is
 * a small matrix product followed by a scatter through one table of monomial products. */
#include <string.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/groebner/plan.h"
#include "solver/groebner/terms.h"
#include "solver/ideal/jacobian.h"
#include "solver/ideal/low_equations.h"
#include "solver/ideal/product_table.h"
#include "solver/ideal/subsets.h"
#include "solver/linalg/matrix.h"

enum { SMALL_TABLE = 1 << 24, FEW_VARIABLES = 3, SLAB_TERMS = 1 << 16 };

typedef struct {
    monomial_list support;
    residue *coefficients; /* `count` rows over the support */
    size_t count;
} dense_polys;

typedef struct {
    const dense_polys *entries; /* a row of the Jacobian, then its negation */
    const dense_polys *smaller;
    dense_polys *larger;
    size_t size;
    const product_table *products; /* of the entries' monomials and the smaller minors' */
    const modulus *mod;
} expansion;

static void dense_polys_clear(dense_polys *polys) {
    monomial_list_clear(&polys->support);
    flint_free(polys->coefficients);
}

static slong row_degree(const jacobian *matrix, size_t row) {
    slong degree = 0;
    for (size_t column = 0; column < matrix->columns; column++) {
        slong own =
            fmpz_mpoly_total_degree_si(jacobian_entry(matrix, row, column), matrix->ring->zctx);
        degree = FLINT_MAX(degree, own);
    }
    return degree;
}

slong jacobian_dense_degree(const jacobian *matrix) {
    slong degree = 0;
    for (size_t row = 0; row < matrix->rows; row++)
        degree += row_degree(matrix, row);
    return degree;
}

static slong low_limit(const jacobian *matrix) {
    slong degrees[matrix->rows];
    for (size_t row = 0; row < matrix->rows; row++)
        degrees[row] = row_degree(matrix, row);
    return low_degree_limit(fmpq_mpoly_ctx_nvars(matrix->ring), degrees, matrix->rows);
}

/* In few variables there are few minors to repay a large table of products, and FLINT multiplies
 * long polynomials in less than quadratic time. */
static bool table_pays(const jacobian *matrix) {
    size_t n = fmpq_mpoly_ctx_nvars(matrix->ring);
    size_t last = row_degree(matrix, matrix->rows - 1),
           others = jacobian_dense_degree(matrix) - last;
    double entries = subset_count(n + last, last) * subset_count(n + others, others);
    return entries < SMALL_TABLE || n > FEW_VARIABLES;
}

bool jacobian_is_dense(const jacobian *matrix, const poly_list *equations) {
    if (matrix->characteristic == 0 || matrix->minor_size != matrix->rows || matrix->rows < 2)
        return false;
    for (size_t row = 0; row < matrix->rows; row++) {
        double terms = 0;
        for (size_t column = 0; column < matrix->columns; column++)
            terms += (double)jacobian_entry(matrix, row, column)->length;
        slong degree = row_degree(matrix, row);
        double possible = subset_count(fmpq_mpoly_ctx_nvars(matrix->ring) + degree, degree);
        if (12 * terms < possible * (double)matrix->columns)
            return false;
    }
    return table_pays(matrix) || has_low_equation(equations, matrix->ring, low_limit(matrix));
}

static dense_polys read_row(groebner_basis *basis, const jacobian *matrix, size_t row) {
    dense_polys polys = {.count = 2 * matrix->columns};
    const fmpz_mpoly_struct *entries = jacobian_entry(matrix, row, 0);
    for (size_t i = 0; i < matrix->columns; i++)
        for (slong t = 0; t < entries[i].length; t++)
            monomial_list_insert(
                &polys.support, monomial_of_term(basis->table, entries + i, t, matrix->ring->zctx));
    monomial_list_sort_decreasing(&polys.support, basis->table);
    size_t width = polys.support.count;
    polys.coefficients = array_zeroed(polys.count * width, sizeof(residue));
    for (size_t i = 0; i < matrix->columns; i++)
        for (slong t = 0; t < entries[i].length; t++) {
            monomial m = monomial_of_term(basis->table, entries + i, t, matrix->ring->zctx);
            size_t place = i * width + monomial_list_place(&polys.support, m);
            polys.coefficients[place] = (residue)fmpz_get_ui(entries[i].coeffs + t);
            polys.coefficients[place + matrix->columns * width] =
                residue_negate(polys.coefficients[place], basis->mod.p);
        }
    return polys;
}

static size_t slab_rows(size_t rows, size_t width) {
    return FLINT_MIN(rows, round_up(1 + SLAB_TERMS / (1 + width), VECTOR_LANES));
}

/* Goes by slabs of the entries' monomials, so that the terms stay in the cache. */
static void sum_terms(uint64_t *sums, product task, const expansion *work) {
    const size_t total = task.m, slab = slab_rows(total, task.n);
    const row_set entries = task.a;
    for (size_t first = 0; first < total; first += slab) {
        task.m = FLINT_MIN(slab, total - first);
        task.a = rows_from(entries, 0, first);
        memset(task.c.data, 0, task.m * task.n * sizeof(residue));
        matrix_subtract_product(&task, work->mod);
        for (size_t i = 0; i < task.m; i++)
            product_table_add(sums, work->products, first + i, row_at(task.c, i));
    }
}

static void expand_minors(void *context, work_piece piece) {
    const expansion *work = context;
    const size_t size = work->size, width = work->larger->support.count;
    const size_t m = work->entries->support.count, n = work->smaller->support.count;
    size_t columns[size], ranks[size];
    uint32_t entry_rows[size], minor_rows[size];
    residue *terms = array_new(slab_rows(m, n) * n, sizeof *terms);
    uint64_t *sums = array_new(width, sizeof *sums);
    product task = {m,
                    n,
                    size,
                    {terms, n, NULL},
                    {work->entries->coefficients, m, entry_rows},
                    {work->smaller->coefficients, n, minor_rows}};
    subset_first(columns, size);
    for (size_t i = 0; i < piece.end; i++, subset_next(columns, size)) {
        if (i < piece.first)
            continue;
        subset_ranks_without(ranks, columns, size);
        for (size_t j = 0; j < size; j++) {
            entry_rows[j] = (uint32_t)(columns[j] + j % 2 * work->entries->count / 2);
            minor_rows[j] = (uint32_t)ranks[j];
        }
        memset(sums, 0, width * sizeof *sums);
        sum_terms(sums, task, work);
        for (size_t c = 0; c < width; c++)
            work->larger->coefficients[i * width + c] = (residue)(sums[c] % work->mod->p);
    }
    flint_free(sums);
    flint_free(terms);
}

/* Makes them a block of generators, which takes the coefficients. */
static uint32_t add_as_block(groebner_basis *basis, dense_polys *polys) {
    uint32_t added =
        basis_add_block(basis, NULL, polys->count, polys->support.items, polys->support.count);
    flint_free(basis->blocks[added].coefficients);
    basis->blocks[added].coefficients = polys->coefficients;
    polys->coefficients = NULL;
    return added;
}

/* By the basis's elements, if it has any. */
static dense_polys reduced(groebner_basis *basis, dense_polys polys) {
    if (basis->count == 0)
        return polys;
    uint32_t block = add_as_block(basis, &polys);
    row_list rows = {0};
    for (uint32_t row = 0; row < polys.count; row++)
        row_list_begin(&rows, (row_part){.place = {block, row}, .coefficient = 1});
    reduction_plan plan;
    plan_build(&plan, basis, &rows, (plan_options){0});
    polys.coefficients = plan_run_all(&plan, basis).data;
    monomial_list_truncate(&polys.support, 0);
    monomial_list_insert_all(&polys.support, plan.outputs, plan.output_count);
    plan_clear(&plan);
    row_list_clear(&rows);
    return polys;
}

static dense_polys expand_rows(groebner_basis *basis, const jacobian *matrix) {
    dense_polys minors = reduced(basis, read_row(basis, matrix, 0));
    for (size_t row = 1; row < matrix->rows; row++) {
        dense_polys entries = reduced(basis, read_row(basis, matrix, row));
        dense_polys larger = {.count = (size_t)subset_count(matrix->columns, row + 1)};
        product_table products;
        product_table_init(&products, &larger.support, basis->table, &entries.support,
                           &minors.support);
        larger.coefficients = array_new(larger.count * larger.support.count, sizeof(residue));
        double terms = (double)(larger.count * entries.support.count * minors.support.count);
        run_ranges(threads_for(32 * terms), larger.count, 1, expand_minors,
                   &(expansion){&entries, &minors, &larger, row + 1, &products, &basis->mod});
        product_table_clear(&products);
        dense_polys_clear(&entries);
        dense_polys_clear(&minors);
        minors = reduced(basis, larger);
    }
    return minors;
}

static dense_polys expand_reduced_rows(bool *nominal, groebner_basis *basis, const jacobian *matrix,
                                       const poly_list *equations) {
    groebner_basis low;
    basis_init(&low, fmpq_mpoly_ctx_nvars(matrix->ring), ORDER_GREVLEX, basis->mod.p);
    *nominal = low_equations_complete(&low, equations, matrix->ring, low_limit(matrix));
    dense_polys minors = expand_rows(&low, matrix);
    monomial_list support = {0};
    for (size_t c = 0; c < minors.support.count; c++)
        monomial_list_append(&support,
                             monomial_import(basis->table, low.table, minors.support.items[c]));
    *nominal &= support.count > 0 &&
                monomial_degree(basis->table, *support.items) == jacobian_dense_degree(matrix);
    basis->table->overflowed |= low.table->overflowed;
    monomial_list_clear(&minors.support);
    minors.support = support;
    basis_clear(&low);
    return minors;
}

bool jacobian_add_dense_minors(groebner_basis *basis, const jacobian *matrix,
                               const poly_list *equations) {
    bool nominal = true;
    dense_polys minors = has_low_equation(equations, matrix->ring, low_limit(matrix))
                             ? expand_reduced_rows(&nominal, basis, matrix, equations)
                             : expand_rows(basis, matrix);
    add_as_block(basis, &minors);
    dense_polys_clear(&minors);
    return nominal;
}
