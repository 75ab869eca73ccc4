#include "solver/ideal/long_division.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/subsets.h"
#include "solver/linalg/matrix.h"
#include "solver/poly/monomials.h"

enum { MOST_HEADS_PER_TERM = 2 };

/* The tail of an element. All its heads are less than the lead. */
typedef struct {
    size_t head_count, powers;
    ulong *heads;          /* by increasing rank: the exponents over the lead's, modulo 2^64 */
    uint32_t *head_powers; /* how many powers of the last variable each can have */
    residue *coefficients; /* by power, then by head */
} divisor;

typedef struct {
    groebner_basis *basis;
    recursive_dense lines;
    divisor *divisors;          /* by element; made when first needed */
    residue *padded;            /* a line between zeros, so that its shifts are whole rows */
    uint32_t *shifts, *targets; /* the rows of a product */
    monomial_list remaining;
    uint32_t *remaining_cells;
    size_t remaining_capacity;
} division;

/* For each rank below the lead's, 0 or the number from 1 of that head among the tail's. */
static uint32_t *number_heads(size_t *count, const division *self, basis_element element) {
    const monomial_table *table = self->basis->table;
    const poly_block *block = self->basis->blocks + element.place.block;
    ulong term[table->variables];
    monomial_to_exponents(term, table, element.lead);
    const size_t ranks = head_rank(&self->lines, term);
    uint32_t *numbers = array_zeroed(ranks, sizeof *numbers);
    for (size_t c = 0; c < block->width; c++)
        if (block_row(block, element.place.row)[c] != 0) {
            monomial_to_exponents(term, table, block->support[c]);
            numbers[head_rank(&self->lines, term)] = 1;
        }
    for (size_t rank = 0; rank < ranks; rank++)
        if (numbers[rank] != 0)
            numbers[rank] = (uint32_t)++(*count);
    return numbers;
}

static divisor divisor_of(const division *self, basis_element element) {
    const monomial_table *table = self->basis->table;
    const poly_block *block = self->basis->blocks + element.place.block;
    const residue *tail = block_row(block, element.place.row);
    const size_t last = self->lines.last;
    divisor made = {.powers = monomial_degree(table, element.lead) + 1};
    uint32_t *numbers = number_heads(&made.head_count, self, element);
    made.heads = array_new(made.head_count * last, sizeof(ulong));
    made.head_powers = array_new(made.head_count, sizeof(uint32_t));
    made.coefficients = array_zeroed(made.powers * made.head_count, sizeof(residue));
    ulong lead[last + 1], term[last + 1];
    monomial_to_exponents(lead, table, element.lead);
    for (size_t c = 0; c < block->width; c++) {
        if (tail[c] == 0)
            continue;
        monomial_to_exponents(term, table, block->support[c]);
        const size_t head = numbers[head_rank(&self->lines, term)] - 1;
        for (size_t v = 0; v < last; v++)
            made.heads[head * last + v] = term[v] - lead[v];
        made.head_powers[head] =
            (uint32_t)(made.powers + term[last] - monomial_degree(table, block->support[c]));
        made.coefficients[term[last] * made.head_count + head] = tail[c];
    }
    flint_free(numbers);
    return made;
}

/* The first has the least degree, and so the shortest tail. NULL if none divides. */
static const divisor *find_divisor(division *self, monomial head) {
    const groebner_basis *basis = self->basis;
    for (size_t e = 0; e < basis->count; e++)
        if (!basis->elements[e].redundant &&
            monomial_divides(basis->table, basis->elements[e].lead, head)) {
            if (self->divisors[e].powers == 0)
                self->divisors[e] = divisor_of(self, basis->elements[e]);
            return self->divisors + e;
        }
    return NULL;
}

/* The line's shifts times the divisor's coefficients are a matrix product, for each band of heads
 * whose lines differ in length by no more than the margin. */
static void cancel_line(division *self, const ulong *head, uint32_t start, size_t length,
                        const divisor *by) {
    recursive_dense *lines = &self->lines;
    const size_t count = lines->cells.stride, last = lines->last;
    residue *line = self->padded + lines->degree * count;
    memcpy(line, row_at(lines->cells, start), length * count * sizeof(residue));
    ulong target[last];
    for (size_t i = 0; i < by->head_count; i++) {
        for (size_t v = 0; v < last; v++)
            target[v] = head[v] + by->heads[i * last + v];
        self->targets[i] = recursive_dense_start(lines, target);
    }
    for (size_t first = 0, end = 0; first < by->head_count; first = end) {
        const size_t powers = by->head_powers[first];
        while (end < by->head_count && by->head_powers[end] + LINE_MARGIN >= powers)
            end++;
        product task = {.m = end - first,
                        .n = (length + powers - 1) * count,
                        .k = powers,
                        .c = {lines->cells.data, count, self->targets + first},
                        .a = {by->coefficients + first, by->head_count, NULL},
                        .b = {self->padded, count, self->shifts}};
        matrix_subtract_product(&task, &self->basis->mod);
    }
}

static bool cells_are_zero(const recursive_dense *lines, size_t start, size_t count) {
    count *= lines->cells.stride;
    return row_leading_column(row_at(lines->cells, start), count) == count;
}

static void keep_line(division *self, ulong *head, uint32_t start, size_t length) {
    self->remaining_cells = array_reserve(self->remaining_cells, &self->remaining_capacity,
                                          self->remaining.count + length, sizeof(uint32_t));
    for (uint32_t power = 0; power < length; power++) {
        if (cells_are_zero(&self->lines, start + power, 1))
            continue;
        head[self->lines.last] = power;
        monomial m = monomial_from_exponents(self->basis->table, head);
        self->remaining_cells[monomial_list_insert(&self->remaining, m)] = start + power;
    }
    head[self->lines.last] = 0;
}

/* Lines only get longer, so the padding stays zero. */
static void divide_lines(division *self) {
    const recursive_dense *lines = &self->lines;
    ulong head[lines->last + 1];
    head[lines->last] = 0;
    for (size_t length = 1, rank = lines->head_count; rank > 0; length++) {
        monomials_first(head, (slong)lines->last, lines->degree + 1 - length);
        do {
            const uint32_t start = lines->starts[--rank];
            if (start == 0 || cells_are_zero(lines, start, length))
                continue;
            const divisor *by =
                find_divisor(self, monomial_from_exponents(self->basis->table, head));
            if (by != NULL)
                cancel_line(self, head, start, length, by);
            else
                keep_line(self, head, start, length);
        } while (monomials_next(head, (slong)lines->last));
    }
}

static dense_polys gather_remainders(const division *self) {
    const size_t width = self->remaining.count;
    dense_polys polys = {.count = self->lines.cells.stride};
    monomial_list_insert_all(&polys.support, self->remaining.items, width);
    monomial_list_sort_decreasing(&polys.support, self->basis->table);
    polys.coefficients = array_new(polys.count * width, sizeof(residue));
    for (size_t c = 0; c < width; c++) {
        uint32_t place = monomial_list_place(&self->remaining, polys.support.items[c]);
        const residue *cell = row_at(self->lines.cells, self->remaining_cells[place]);
        for (size_t i = 0; i < polys.count; i++)
            polys.coefficients[i * width + c] = cell[i];
    }
    return polys;
}

static void division_clear(division *self) {
    for (size_t e = 0; e < self->basis->count; e++) {
        flint_free(self->divisors[e].heads);
        flint_free(self->divisors[e].head_powers);
        flint_free(self->divisors[e].coefficients);
    }
    flint_free(self->divisors);
    flint_free(self->padded);
    flint_free(self->shifts);
    flint_free(self->targets);
    flint_free(self->remaining_cells);
    monomial_list_clear(&self->remaining);
    recursive_dense_clear(&self->lines);
}

dense_polys long_division_of_lines(groebner_basis *basis, recursive_dense lines) {
    ASSERT(basis->table->order == ORDER_GREVLEX);
    const size_t powers = lines.degree + 1;
    division self = {.basis = basis,
                     .lines = lines,
                     .divisors = array_zeroed(basis->count, sizeof(divisor)),
                     .padded = array_zeroed(2 * powers * lines.cells.stride, sizeof(residue)),
                     .shifts = array_new(powers, sizeof(uint32_t)),
                     .targets = array_new(lines.head_count, sizeof(uint32_t))};
    for (size_t power = 0; power < powers; power++)
        self.shifts[power] = (uint32_t)(lines.degree - power);
    divide_lines(&self);
    dense_polys remainders = gather_remainders(&self);
    division_clear(&self);
    return remainders;
}

bool long_division_pays(const dense_polys *polys, const monomial_table *table) {
    const size_t n = table->variables, degree = dense_polys_degree(polys, table);
    return !table->overflowed && lines_are_long(n, degree) &&
           subset_count(n - 1 + degree, degree) <=
               MOST_HEADS_PER_TERM * (double)polys->support.count;
}

void long_division(dense_polys *polys, groebner_basis *basis) {
    const monomial_table *table = basis->table;
    const size_t width = polys->support.count;
    recursive_dense lines;
    recursive_dense_init(&lines, table->variables, dense_polys_degree(polys, table), polys->count);
    ulong exponents[table->variables];
    for (size_t c = 0; c < width; c++) {
        monomial_to_exponents(exponents, table, polys->support.items[c]);
        residue *cell = recursive_dense_cell(&lines, exponents);
        for (size_t i = 0; i < polys->count; i++)
            cell[i] = polys->coefficients[i * width + c];
    }
    dense_polys_clear(polys);
    *polys = long_division_of_lines(basis, lines);
}
