/* The expansion of minors.c for dense rows, modulo a prime. A level's minors share a support, so
 * each is a small matrix product followed by a scatter through one table of monomial products. */
#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/base/subsets.h"
#include "solver/ideal/jacobian.h"
#include "solver/ideal/long_division.h"
#include "solver/ideal/product_table.h"
#include "solver/linalg/matrix.h"

enum { SLAB_TERMS = 1 << 16 };

typedef struct {
    const dense_polys *entries; /* a row of the Jacobian, then its negation */
    const residue *smaller;     /* by the places of the table's second factor */
    dense_polys *larger;
    size_t size;
    const product_table *products; /* of the entries' monomials and the smaller minors' */
    const modulus *mod;
} expansion;

static slong row_degree(const jacobian *matrix, size_t row) {
    if (matrix->unexpanded != NULL)
        return polys_degree(row_polynomial(matrix->unexpanded, row), 1, matrix->ring->zctx) - 1;
    return polys_degree(jacobian_entry(matrix, row, 0), matrix->columns, matrix->ring->zctx);
}

slong jacobian_dense_degree(const jacobian *matrix) {
    slong degree = 0;
    for (size_t row = 0; row < matrix->rows; row++)
        degree += row_degree(matrix, row);
    return degree;
}

double jacobian_dense_work(const jacobian *matrix) {
    const size_t n = fmpq_mpoly_ctx_nvars(matrix->ring);
    double work = 0;
    for (size_t size = 1, below = 0; size <= matrix->rows; size++) {
        const size_t degree = row_degree(matrix, size - 1);
        work += subset_count(matrix->columns, size) * subset_count(n + below, n) *
                subset_count(n + degree, n);
        below += degree;
    }
    return work;
}

bool jacobian_is_dense(const jacobian *matrix) {
    if (matrix->minor_size != matrix->rows || matrix->rows < 2)
        return false;
    for (size_t row = 0; row < matrix->rows; row++)
        if (!polys_are_dense(jacobian_entry(matrix, row, 0), matrix->columns, matrix->ring->zctx))
            return false;
    return true;
}

/* Modulo the equations, a multiple of one adds only a multiple of its row to the objective's. So
 * one division serves all the derivatives, and those of a remainder need none. */
static dense_polys read_objective(groebner_basis *basis, const critical_system *system) {
    dense_polys remainder = long_division_of_lines(
        basis, recursive_dense_of_polys(basis, system->objective->zpoly, 1, system->ring->zctx));
    dense_polys gradient = dense_polys_gradient(&remainder, basis);
    dense_polys_clear(&remainder);
    return gradient;
}

static dense_polys read_row(groebner_basis *basis, const jacobian *matrix, size_t row) {
    const fmpz_mpoly_ctx_struct *ring = matrix->ring->zctx;
    /* An adjoined variable comes with an element that has no row. */
    if (matrix->unexpanded != NULL && row == 0 && basis->table->variables == matrix->columns)
        return read_objective(basis, matrix->unexpanded);
    return long_division_of_lines(
        basis,
        matrix->unexpanded != NULL
            ? recursive_dense_of_gradient(basis, row_polynomial(matrix->unexpanded, row), ring)
            : recursive_dense_of_polys(basis, jacobian_entry(matrix, row, 0), matrix->columns,
                                       ring));
}

static void append_negations(dense_polys *polys, residue p) {
    const size_t size = polys->count * polys->support.count;
    residue *both = array_new(2 * size, sizeof *both);
    for (size_t i = 0; i < size; i++)
        both[size + i] = residue_negate(both[i] = polys->coefficients[i], p);
    flint_free(polys->coefficients);
    polys->coefficients = both;
    polys->count *= 2;
}

static size_t slab_rows(size_t rows, size_t width) {
    return FLINT_MIN(rows, round_up(1 + SLAB_TERMS / (1 + width), VECTOR_LANES));
}

/* One minor, as a product for each slab of the entries' monomials, so that its terms stay in the
 * cache. The arrays go by worker. */
typedef struct {
    const expansion *level;
    product whole;
    size_t slab;
    residue **terms;
    uint64_t **sums; /* NULL for a worker that took no slab */
} minor_run;

static void sum_slabs(void *context, work_piece piece) {
    const minor_run *run = context;
    const product_table *products = run->level->products;
    product task = run->whole;
    if (run->sums[piece.worker] == NULL) {
        run->sums[piece.worker] = array_zeroed(products->width, sizeof(uint64_t));
        run->terms[piece.worker] = array_new(run->slab * task.n, sizeof(residue));
    }
    task.c.data = run->terms[piece.worker];
    for (size_t first = piece.first; first < piece.end; first += run->slab) {
        task.m = FLINT_MIN(run->slab, piece.end - first);
        task.a = rows_from(run->whole.a, 0, first);
        memset(task.c.data, 0, task.m * task.n * sizeof(residue));
        matrix_subtract_product(&task, run->level->mod);
        for (size_t i = 0; i < task.m; i++)
            product_table_add(run->sums[piece.worker], products, first + i, row_at(task.c, i));
    }
}

static void expand_minor(residue *out, const expansion *level, product whole) {
    const product_table *products = level->products;
    const int threads = threads_in_time_for((double)whole.m * (double)whole.n);
    residue *terms[threads];
    uint64_t *sums[threads];
    minor_run run = {level, whole, slab_rows(whole.m, whole.n), memset(terms, 0, sizeof terms),
                     memset(sums, 0, sizeof sums)};
    run_ranges(threads, whole.m, run.slab, sum_slabs, &run);
    for (size_t c = 0; c < level->larger->support.count; c++) {
        uint64_t sum = 0;
        for (int worker = 0; worker < threads; worker++)
            sum += sums[worker] != NULL ? sums[worker][products->places[c]] : 0;
        out[c] = (residue)(sum % level->mod->p);
    }
    for (int worker = 0; worker < threads; worker++) {
        flint_free(sums[worker]);
        flint_free(terms[worker]);
    }
}

static void expand_minors(void *context, work_piece piece) {
    const expansion *work = context;
    const size_t size = work->size, width = work->larger->support.count;
    const size_t m = work->entries->support.count, n = work->products->second.width;
    size_t columns[size], ranks[size];
    uint32_t entry_rows[size], minor_rows[size];
    product task = {m,
                    n,
                    size,
                    {NULL, n, NULL},
                    {work->entries->coefficients, m, entry_rows},
                    {(residue *)work->smaller, n, minor_rows}};
    subset_first(columns, size);
    for (size_t i = 0; i < piece.end; i++, subset_next(columns, size)) {
        if (i < piece.first)
            continue;
        subset_ranks_without(ranks, columns, size);
        for (size_t j = 0; j < size; j++) {
            entry_rows[j] = (uint32_t)(columns[j] + j % 2 * work->entries->count / 2);
            minor_rows[j] = (uint32_t)ranks[j];
        }
        expand_minor(work->larger->coefficients + i * width, work, task);
    }
}

static residue *rows_by_places(const dense_polys *polys, const line_layout *layout) {
    const size_t width = polys->support.count;
    residue *rows = array_zeroed(polys->count * layout->width, sizeof *rows);
    for (size_t i = 0; i < polys->count; i++)
        for (size_t c = 0; c < width; c++)
            rows[i * layout->width + layout->places[c]] = polys->coefficients[i * width + c];
    return rows;
}

/* Replaces the minors by those of the next size. */
static void add_row(dense_polys *minors, size_t size, dense_polys entries, groebner_basis *basis) {
    dense_polys larger = {.count = (size_t)subset_count(entries.count, size)};
    append_negations(&entries, basis->mod.p);
    product_table products;
    product_table_init(&products, &larger.support, basis->table, &entries.support,
                       &minors->support);
    residue *smaller = rows_by_places(minors, &products.second);
    dense_polys_clear(minors);
    larger.coefficients = array_new(larger.count * larger.support.count, sizeof(residue));
    double terms = (double)(larger.count * entries.support.count * products.second.width);
    run_ranges(threads_for(32 * terms), larger.count, 1, expand_minors,
               &(expansion){&entries, smaller, &larger, size, &products, &basis->mod});
    product_table_clear(&products);
    dense_polys_clear(&entries);
    flint_free(smaller);
    *minors = larger;
}

dense_polys jacobian_dense_minors(groebner_basis *basis, const jacobian *matrix) {
    ASSERT(matrix->minor_size == matrix->rows && basis->table->order == ORDER_GREVLEX);
    dense_polys minors = read_row(basis, matrix, 0);
    for (size_t size = 2; size <= matrix->rows; size++) {
        add_row(&minors, size, read_row(basis, matrix, size - 1), basis);
        if (long_division_pays(&minors, basis->table))
            long_division(&minors, basis);
        else if (size < matrix->rows)
            dense_polys_reduce(&minors, basis);
    }
    return minors;
}
