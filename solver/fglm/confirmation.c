#include "solver/fglm/confirmation.h"

#include <stdlib.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/fglm/univariate.h"
#include "solver/linalg/matrix.h"

/* The monomials of the generators without their powers of T, and for each of them its quotient by
 * its last variable. Sorted by that variable and its exponent, they fall into batches, each of
 * which is one variable times earlier heads. */
typedef struct {
    groebner_basis *basis;
    const krylov_form *form;
    monomial_list heads;
    size_t batch_count;
    row_set values; /* of the heads, modulo w */
} substitution;

static bool is_waiting(const groebner_basis *basis, size_t block) {
    return block >= basis->first_waiting_block && basis->blocks[block].leads == NULL;
}

static uint32_t power_of_t(const substitution *self, monomial m) {
    const monomial_table *table = self->basis->table;
    const size_t t = self->form->extra_count;
    return t < table->variables ? monomial_exponent(table, m, t) : 0;
}

static monomial without_last_variable(monomial_table *table, monomial m) {
    return monomial_divide(table, m, monomial_of_variable(table, monomial_last_variable(table, m)));
}

static monomial head_of(const substitution *self, monomial m) {
    for (uint32_t left = power_of_t(self, m); left > 0; left--)
        m = without_last_variable(self->basis->table, m);
    return m;
}

static uint64_t batch_of(const monomial_table *table, monomial m) {
    const size_t variable = monomial_last_variable(table, m);
    return (uint64_t)variable << 16 | monomial_exponent(table, m, variable);
}

static int by_batch(const void *left, const void *right, void *table) {
    const uint64_t a = batch_of(table, *(const monomial *)left);
    const uint64_t b = batch_of(table, *(const monomial *)right);
    return (a > b) - (a < b);
}

static void substitution_init(substitution *self, groebner_basis *basis, const krylov_form *form) {
    ASSERT(form->cyclic && form->extra_count + 1 >= basis->table->variables);
    *self = (substitution){.basis = basis, .form = form};
    monomial_list *heads = &self->heads;
    monomial_list_append(heads, MONOMIAL_ONE);
    for (size_t b = 0; b < basis->block_count; b++)
        for (size_t c = 0; is_waiting(basis, b) && c < basis->blocks[b].width; c++)
            monomial_list_insert(heads, head_of(self, basis->blocks[b].support[c]));
    for (size_t i = 1; i < heads->count; i++)
        monomial_list_insert(heads, without_last_variable(basis->table, heads->items[i]));
    qsort_r(heads->items, heads->count, sizeof(monomial), by_batch, basis->table);
    for (uint32_t i = 1; i < heads->count; i++) {
        heads->places[heads->items[i]] = i;
        self->batch_count += by_batch(heads->items + i - 1, heads->items + i, basis->table) != 0;
    }
}

static void substitution_clear(substitution *self) {
    flint_free(self->values.data);
    monomial_list_clear(&self->heads);
}

static void evaluate_heads(substitution *self) {
    monomial_table *table = self->basis->table;
    const monomial_list *heads = &self->heads;
    const size_t degree = nmod_poly_degree(self->form->minimal);
    self->values = (row_set){array_zeroed(heads->count * degree, sizeof(residue)), degree, NULL};
    self->values.data[0] = 1;
    uint32_t *parents = array_new(heads->count, sizeof *parents);
    for (size_t first = 1, count = 0; first < heads->count; first += count) {
        const monomial *batch = heads->items + first;
        for (count = 0; first + count < heads->count && by_batch(batch, batch + count, table) == 0;
             count++)
            parents[count] = monomial_list_place(heads, without_last_variable(table, batch[count]));
        univariate_multiply_rows(rows_from(self->values, first, 0),
                                 (row_set){self->values.data, degree, parents}, count,
                                 self->form->extras + monomial_last_variable(table, *batch),
                                 self->form->minimal, &self->basis->mod);
    }
    flint_free(parents);
}

/* Subtracts from each row of `sums` the terms of its generator that have this power of T. */
static void subtract_terms(row_set sums, const substitution *self, const poly_block *block,
                           uint32_t power) {
    uint32_t *heads = array_new(block->width, sizeof *heads);
    product task = {
        .m = block->count,
        .n = self->values.stride,
        .c = rows_from(sums, 0, power),
        .a = {array_new((size_t)block->width * block->count, sizeof(residue)), block->count, NULL},
        .b = {self->values.data, self->values.stride, heads}};
    for (size_t c = 0; c < block->width; c++) {
        if (power_of_t(self, block->support[c]) != power)
            continue;
        for (size_t row = 0; row < block->count; row++)
            row_at(task.a, task.k)[row] = block_row(block, row)[c];
        heads[task.k++] = monomial_list_place(&self->heads, head_of(self, block->support[c]));
    }
    matrix_subtract_product(&task, &self->basis->mod);
    flint_free(task.a.data);
    flint_free(heads);
}

static bool block_vanishes(const substitution *self, const poly_block *block) {
    uint32_t greatest = 0;
    for (size_t c = 0; c < block->width; c++)
        greatest = FLINT_MAX(greatest, power_of_t(self, block->support[c]));
    const size_t length = self->values.stride + greatest;
    row_set sums = {array_zeroed(block->count * length, sizeof(residue)), length, NULL};
    for (uint32_t power = 0; power <= greatest; power++)
        subtract_terms(sums, self, block, power);
    nmod_poly_t value;
    nmod_poly_init_mod(value, self->basis->mod.flint);
    for (size_t row = 0; row < block->count && nmod_poly_is_zero(value); row++) {
        univariate_set(value, row_at(sums, row), length);
        nmod_poly_rem(value, value, self->form->minimal);
    }
    const bool vanishes = nmod_poly_is_zero(value);
    nmod_poly_clear(value);
    flint_free(sums.data);
    return vanishes;
}

static bool all_vanish(substitution *self) {
    evaluate_heads(self);
    for (size_t b = 0; b < self->basis->block_count; b++)
        if (is_waiting(self->basis, b) && !block_vanishes(self, self->basis->blocks + b))
            return false;
    return true;
}

bool generators_vanish_on(groebner_basis *basis, const krylov_form *form) {
    substitution self;
    substitution_init(&self, basis, form);
    const bool vanish = all_vanish(&self);
    substitution_clear(&self);
    return vanish;
}

/* In the units of work_budget. */
static double substitution_work(const substitution *self) {
    const double degree = (double)nmod_poly_degree(self->form->minimal);
    const double product = prime_is_narrow(self->basis->mod.p) ? 0.04 : 0.08;
    return degree * degree *
           (0.4 * (double)self->batch_count + product * (double)self->heads.count);
}

void confirm_by_substitution(groebner_basis *basis, const staircase *stairs,
                             const krylov_form *form, const solver_environment *environment) {
    if (!basis_is_unconfirmed(basis) || !form->cyclic ||
        (size_t)nmod_poly_degree(form->minimal) != stairs->monomials.count)
        return;
    substitution self;
    substitution_init(&self, basis, form);
    const double work = substitution_work(&self);
    if (work < basis->skipped_work && environment_affords(environment, work) && all_vanish(&self))
        basis_accept(basis);
    substitution_clear(&self);
}
