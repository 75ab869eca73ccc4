#include "solver/algebra/grading.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/linalg/matrix.h"

/* 0 if every generator is homogeneous. */
static ulong gcd_of_degree_steps(const poly_list *generators, const fmpq_mpoly_ctx_t ring) {
    ulong exponents[fmpq_mpoly_ctx_nvars(ring)], order = 0;
    for (slong g = 0; g < generators->length; g++) {
        const fmpz_mpoly_struct *poly = generators->items[g].zpoly;
        const ulong top = fmpz_mpoly_total_degree_si(poly, ring->zctx);
        for (slong t = poly->length - 1; t > 0 && order != 1; t--) {
            fmpz_mpoly_get_term_exp_ui(exponents, poly, t, ring->zctx);
            ulong step = top;
            for (size_t v = 0; v < sizeof exponents / sizeof *exponents; v++)
                step -= exponents[v];
            order = n_gcd(order, step);
        }
    }
    return order;
}

void grading_init(quotient_grading *grading, const poly_list *generators,
                  const fmpq_mpoly_ctx_t ring, const staircase *stairs,
                  const monomial_table *table) {
    const size_t order = gcd_of_degree_steps(generators, ring), size = stairs->monomials.count;
    *grading = (quotient_grading){.order = 1};
    if (order < 2 || stairs->lengths[0] < 2)
        return;
    *grading = (quotient_grading){order, array_new(size, sizeof(uint32_t)),
                                  array_new(size, sizeof(uint32_t)),
                                  array_zeroed(order, sizeof(uint32_t))};
    for (size_t i = 0; i < size; i++) {
        grading->classes[i] = monomial_degree(table, stairs->monomials.items[i]) % order;
        grading->places[i] = grading->sizes[grading->classes[i]]++;
    }
    /* Each orbit of points gives one to every class, and the origin one to class 0. */
    ASSERT(grading->sizes[0] - grading->sizes[1] <= 1);
    for (size_t k = 2; k < order; k++)
        ASSERT(grading->sizes[k] == grading->sizes[1]);
}

void grading_clear(quotient_grading *grading) {
    flint_free(grading->classes);
    flint_free(grading->places);
    flint_free(grading->sizes);
    *grading = (quotient_grading){.order = 1};
}

/* Carries the rows of the chains from class to class, until they are back in class 1. A vector of a
 * class has an entry for each of its monomials. */
typedef struct {
    const chain_matrix *matrix;
    const quotient_grading *grading;
    const modulus *mod;
    uint32_t *tops;    /* of each chain, in the staircase */
    uint32_t *targets; /* for each chain: its place among those that meet class 1, or NO_INDEX */
    row_set vectors, products, class_rows, factors;
    uint32_t *owners; /* for each vector: its target */
    size_t count;
} carrier;

static void gather_class(residue *vector, const residue *row, const carrier *work, size_t class) {
    for (size_t i = 0; i < work->matrix->size; i++)
        if (work->grading->classes[i] == class)
            vector[work->grading->places[i]] = row[i];
}

/* Multiplies the vectors by T, and starts those of the chains that end in `class`. */
static void leave_class(carrier *work, size_t class) {
    const quotient_grading *grading = work->grading;
    const size_t next = (class + 1) % grading->order, width = grading->sizes[next];
    const size_t carried = work->count;
    size_t ending = 0;
    memset(work->products.data, 0, carried * work->products.stride * sizeof(residue));
    for (size_t c = 0, i = 0; c < work->matrix->chain_count; c++, i++) {
        for (; i < work->tops[c]; i++)
            for (size_t u = 0; grading->classes[i] == class && u < carried; u++)
                row_at(work->products, u)[grading->places[i + 1]] =
                    row_at(work->vectors, u)[grading->places[i]];
        if (grading->classes[i] != class)
            continue;
        residue *row = row_at(work->class_rows, ending);
        gather_class(row, row_at(work->matrix->rows, c), work, next);
        for (size_t u = 0; u < carried; u++)
            row_at(work->factors, ending)[u] =
                residue_negate(row_at(work->vectors, u)[grading->places[i]], work->mod->p);
        ending++;
        if (work->targets[c] == NO_INDEX)
            continue;
        work->owners[work->count] = work->targets[c];
        memcpy(row_at(work->products, work->count++), row, width * sizeof *row);
    }
    product task = {carried, width, ending, work->products, work->factors, work->class_rows};
    if (ending > 0)
        matrix_subtract_product(&task, work->mod);
    row_set spare = work->vectors;
    work->vectors = work->products;
    work->products = spare;
}

static size_t list_chains(uint32_t *lengths, carrier *work) {
    size_t count = 0;
    for (size_t c = 0, i = 0; c < work->matrix->chain_count; c++) {
        lengths[count] = 0;
        for (size_t end = i + work->matrix->lengths[c]; i < end; i++)
            lengths[count] += work->grading->classes[i] == 1;
        work->tops[c] = (uint32_t)i - 1;
        work->targets[c] = lengths[count] > 0 ? (uint32_t)count++ : NO_INDEX;
    }
    return count;
}

/* Multiplication by T^g in class 1. `lengths` has room for all chains. */
static chain_matrix matrix_of_power(uint32_t *lengths, const chain_matrix *matrix,
                                    const quotient_grading *grading, const modulus *mod) {
    const size_t chains = matrix->chain_count, stride = padded_stride(grading->sizes[0]);
    uint32_t *indices = array_new(3 * chains, sizeof *indices);
    residue *storage = array_new(chains * (3 * stride + chains) + VECTOR_LANES, sizeof *storage);
    carrier work = {.matrix = matrix,
                    .grading = grading,
                    .mod = mod,
                    .tops = indices,
                    .targets = indices + chains,
                    .owners = indices + 2 * chains,
                    .vectors = {storage, stride, NULL},
                    .products = {storage + chains * stride, stride, NULL},
                    .class_rows = {storage + 2 * chains * stride, stride, NULL},
                    .factors = {storage + 3 * chains * stride, chains, NULL}};
    chain_matrix power = {.size = grading->sizes[1],
                          .chain_count = list_chains(lengths, &work),
                          .lengths = lengths,
                          .extra_count = matrix->extra_count};
    for (size_t class = 1; class <= grading->order; class ++)
        leave_class(&work, class % grading->order);
    ASSERT(work.count == power.chain_count);
    chain_matrix_allocate(&power);
    for (size_t u = 0; u < work.count; u++)
        memcpy(row_at(power.rows, work.owners[u]), row_at(work.vectors, u),
               power.size * sizeof(residue));
    for (size_t e = 0; e < matrix->extra_count; e++)
        gather_class(row_at(power.rows, power.chain_count + e), row_at(matrix->rows, chains + e),
                     &work, 1);
    flint_free(storage);
    flint_free(indices);
    return power;
}

/* To T^shift times its value at T^order. */
static void spread(nmod_poly_t poly, size_t order, size_t shift) {
    nmod_poly_t inflated;
    nmod_poly_init_mod(inflated, poly->mod);
    nmod_poly_inflate(inflated, poly, order);
    nmod_poly_zero(poly);
    if (inflated->length > 0)
        nmod_poly_shift_left(poly, inflated, (slong)shift);
    nmod_poly_clear(inflated);
}

/* If T^g is cyclic and invertible on class 1, T carries its powers on to every other class. */
void graded_krylov_solve(krylov_form *result, chain_matrix matrix, const quotient_grading *grading,
                         const modulus *mod) {
    uint32_t *lengths = array_new(matrix.chain_count, sizeof *lengths);
    chain_matrix power = matrix_of_power(lengths, &matrix, grading, mod);
    flint_free(matrix.rows.data);
    krylov_solve(result, power, mod, (krylov_options){0});
    flint_free(lengths);
    result->cyclic &= nmod_poly_get_coeff_ui(result->minimal, 0) != 0;
    spread(result->minimal, grading->order, grading->sizes[0] - grading->sizes[1]);
    nmod_poly_set(result->characteristic, result->minimal);
    for (size_t e = 0; e < result->extra_count; e++)
        spread(result->extras + e, grading->order, 1);
}
