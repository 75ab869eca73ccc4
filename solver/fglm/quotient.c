#include "solver/fglm/quotient.h"

#include <stdlib.h>
#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/fglm/forms.h"
#include "solver/groebner/row_cluster.h"
#include "solver/linalg/matrix.h"

typedef struct {
    monomial bottom;
    uint32_t length;
    uint32_t found; /* keeps the sort stable */
} chain;

static int longest_first(const void *left, const void *right) {
    const chain *a = left, *b = right;
    if (a->length != b->length)
        return a->length > b->length ? -1 : 1;
    return (a->found > b->found) - (a->found < b->found);
}

void staircase_init(staircase *stairs, groebner_basis *basis) {
    ASSERT(basis->table->order == ORDER_GREVLEX && !basis_is_unit(basis));
    monomial_table *table = basis->table;
    monomial_list by_degree = {0};
    monomial_list_append(&by_degree, MONOMIAL_ONE);
    for (size_t level = 0, end = 1; level < end; level = end, end = by_degree.count)
        basis_extend_staircase(&by_degree, level, basis);

    size_t last = table->variables - 1, count = 0;
    monomial step = monomial_of_variable(table, last);
    chain *chains = array_new(by_degree.count, sizeof *chains);
    for (uint32_t i = 0; i < by_degree.count; i++) {
        monomial m = by_degree.items[i];
        if (monomial_exponent(table, m, last) > 0)
            continue;
        chains[count] = (chain){m, 0, i};
        for (; monomial_list_place(&by_degree, m) != NO_INDEX;
             m = monomial_multiply(table, m, step))
            chains[count].length++;
        count++;
    }
    qsort(chains, count, sizeof *chains, longest_first);

    *stairs = (staircase){.lengths = array_new(count, sizeof(uint32_t)), .chain_count = count};
    for (size_t c = 0; c < count; c++) {
        stairs->lengths[c] = chains[c].length;
        monomial m = chains[c].bottom;
        for (uint32_t i = 0; i < chains[c].length; i++, m = monomial_multiply(table, m, step))
            monomial_list_append(&stairs->monomials, m);
    }
    ASSERT(stairs->monomials.count == by_degree.count &&
           stairs->monomials.items[0] == MONOMIAL_ONE);
    flint_free(chains);
    monomial_list_clear(&by_degree);
}

void staircase_clear(staircase *stairs) {
    monomial_list_clear(&stairs->monomials);
    flint_free(stairs->lengths);
    *stairs = (staircase){0};
}

typedef struct {
    multiplication_plan *plan;
    groebner_basis *basis;
    const staircase *stairs;
    row_list to_reduce;
    uint32_t row;
} row_planner;

static bool read_off(row_planner *self, monomial m) {
    block_place tail = {NO_INDEX, monomial_list_place(&self->stairs->monomials, m)};
    if (tail.row == NO_INDEX) {
        basis_element element = self->basis->elements[basis_reducer(self->basis, m)];
        if (element.lead != m)
            return false;
        tail = element.place;
    }
    self->plan->known[self->plan->known_count++] = (known_row){self->row++, tail};
    return true;
}

static void plan_row(row_planner *self, const row_part *terms, size_t count, monomial factor) {
    monomial_table *table = self->basis->table;
    if (count == 1 && terms->coefficient == 1 &&
        read_off(self, monomial_multiply(table, terms->multiplier, factor)))
        return;
    self->plan->reduced_rows[self->to_reduce.lanes] = self->row++;
    for (size_t t = 0; t < count; t++) {
        row_part part = terms[t];
        part.multiplier = monomial_multiply(table, part.multiplier, factor);
        (t == 0 ? row_list_begin : row_list_extend)(&self->to_reduce, part);
    }
}

static row_part variable_term(monomial_table *table, size_t variable, slong coefficient) {
    return (row_part){.place = {NO_INDEX, 0},
                      .multiplier = monomial_of_variable(table, variable),
                      .coefficient = (int32_t)coefficient};
}

void multiplication_plan_init(multiplication_plan *plan, groebner_basis *basis,
                              const staircase *stairs, const slong *form) {
    size_t last = basis->table->variables - 1, size = stairs->monomials.count, term_count = 0;
    row_part *terms = array_new(last + 1, sizeof *terms);
    for (size_t v = 0; v <= last; v++)
        if (form[v] != 0)
            terms[term_count++] = variable_term(basis->table, v, form[v]);
    chain_matrix shape = {.size = size, .chain_count = size, .extra_count = last};
    if (term_count == 1 && form[last] == 1) {
        shape.chain_count = stairs->chain_count;
        shape.lengths = stairs->lengths;
    }
    size_t rows = shape.chain_count + shape.extra_count;
    *plan = (multiplication_plan){.shape = shape,
                                  .known = array_new(rows, sizeof(known_row)),
                                  .places = stairs->monomials.places,
                                  .reduced_rows = array_new(rows, sizeof(uint32_t))};
    row_planner self = {.plan = plan, .basis = basis, .stairs = stairs};
    for (size_t c = 0, end = 0; c < shape.chain_count; c++) {
        end += chain_length(&shape, c);
        plan_row(&self, terms, term_count, stairs->monomials.items[end - 1]);
    }
    for (size_t i = 0, pivot = form_pivot(form, last + 1); i < last; i++) {
        row_part variable = variable_term(basis->table, i + (i >= pivot), 1);
        plan_row(&self, &variable, 1, MONOMIAL_ONE);
    }
    symbolic_matrix_init(
        &plan->reduction, basis, &self.to_reduce,
        (symbolic_options){.outputs = stairs->monomials.items, .output_count = size});
    /* Every normal form lies under the staircase. */
    ASSERT(plan->reduction.output_count == size);
    row_list_clear(&self.to_reduce);
    flint_free(terms);
}

void multiplication_plan_clear(multiplication_plan *plan) {
    flint_free(plan->known);
    flint_free(plan->reduced_rows);
    symbolic_matrix_clear(&plan->reduction);
    *plan = (multiplication_plan){0};
}

typedef struct {
    const multiplication_plan *plan;
    const groebner_basis *basis;
    row_set rows;
    bool discards; /* each tail once it is read; no two rows have the same */
} row_reader;

static void read_known_rows(void *context, work_piece piece) {
    const row_reader *reader = context;
    const multiplication_plan *plan = reader->plan;
    const residue p = reader->basis->mod.p;
    for (size_t i = piece.first; i < piece.end; i++) {
        block_place tail = plan->known[i].tail;
        residue *row = row_at(reader->rows, plan->known[i].row);
        memset(row, 0, plan->shape.size * sizeof *row);
        if (tail.block == NO_INDEX) {
            row[tail.row] = 1;
            continue;
        }
        const poly_block *block = reader->basis->blocks + tail.block;
        const uint32_t *places = plan->places;
        const monomial *support = block->support;
        residue *coefficients = block_row(block, tail.row);
        for (size_t c = 0, width = block->width; c < width; c++)
            row[places[support[c]]] = residue_negate(coefficients[c], p);
        if (reader->discards)
            array_discard(coefficients, block->width * sizeof *coefficients);
    }
}

void chain_matrix_allocate(chain_matrix *matrix) {
    size_t stride = padded_stride(matrix->size), count = matrix->chain_count + matrix->extra_count;
    matrix->rows = (row_set){array_new(count, stride * sizeof(residue)), stride, NULL};
}

static chain_matrix read_off_rows(const multiplication_plan *plan, const groebner_basis *basis,
                                  bool discards) {
    chain_matrix matrix = plan->shape;
    chain_matrix_allocate(&matrix);
    run_ranges(threads_for(16 * (double)plan->known_count * (double)matrix.size), plan->known_count,
               4, read_known_rows, &(row_reader){plan, basis, matrix.rows, discards});
    return matrix;
}

static void free_unread_blocks(const multiplication_plan *plan, groebner_basis *basis) {
    bool *read = array_zeroed(basis->block_count, sizeof *read);
    for (size_t i = 0; i < plan->known_count; i++)
        if (plan->known[i].tail.block != NO_INDEX)
            read[plan->known[i].tail.block] = true;
    for (size_t b = 0; b < basis->block_count; b++)
        if (!read[b]) {
            flint_free(basis->blocks[b].coefficients);
            basis->blocks[b].coefficients = NULL;
        }
    flint_free(read);
    memory_give_back();
}

chain_matrix multiplication_matrix_from_tails(const multiplication_plan *plan,
                                              groebner_basis *basis) {
    ASSERT(plan->reduction.lanes == 0);
    const bool huge = rows_are_huge(plan->known_count, plan->shape.size);
    if (huge)
        free_unread_blocks(plan, basis);
    return read_off_rows(plan, basis, huge);
}

chain_matrix multiplication_matrix(const multiplication_plan *plan, const groebner_basis *basis) {
    const chain_matrix matrix = read_off_rows(plan, basis, false);
    symbolic_matrix_reduce((row_set){matrix.rows.data, matrix.rows.stride, plan->reduced_rows},
                           &plan->reduction, basis, 0, plan->reduction.lanes);
    return matrix;
}

chain_matrix multiplication_by(groebner_basis *basis, const staircase *stairs, const slong *form) {
    multiplication_plan plan;
    multiplication_plan_init(&plan, basis, stairs, form);
    chain_matrix matrix = multiplication_matrix(&plan, basis);
    multiplication_plan_clear(&plan);
    return matrix;
}

void chain_matrix_apply(residue *out, const chain_matrix *matrix, const residue *vector,
                        const modulus *mod) {
    residue *factors = array_new(matrix->chain_count, sizeof *factors);
    uint32_t *rows = array_new(matrix->chain_count, sizeof *rows);
    size_t count = 0;
    memcpy(out + 1, vector, (matrix->size - 1) * sizeof *out);
    for (size_t c = 0, end = 0; c < matrix->chain_count; c++) {
        out[end] = 0;
        end += chain_length(matrix, c);
        if (vector[end - 1] != 0) {
            rows[count] = (uint32_t)c;
            factors[count++] = mod->p - vector[end - 1];
        }
    }
    product task = {1,
                    matrix->size,
                    count,
                    {out, 0, NULL},
                    {factors, 1, NULL},
                    {matrix->rows.data, matrix->rows.stride, rows}};
    matrix_subtract_product(&task, mod);
    flint_free(rows);
    flint_free(factors);
}
