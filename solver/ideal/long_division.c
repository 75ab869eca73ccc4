#include "solver/ideal/long_division.h"

#include "solver/base/memory.h"
#include "solver/linalg/matrix.h"
#include "solver/poly/monomials.h"

/* An element whose lead is a head. The heads of its tail are all less than that. */
typedef struct {
    size_t head_count, powers;
    ulong *heads;          /* the exponents of each, divided by the lead's, so modulo 2^64 */
    residue *coefficients; /* by power of the last variable, then by head */
} divisor;

/* Each head has a line: for each power of the last variable, a "cell" with the coefficients of all
 * the polynomials. A margin of zeros on either side lets a shifted line be read as a whole row. */
typedef struct {
    groebner_basis *basis;
    size_t last; /* variable */
    size_t degree, margin;
    uint32_t *heads_below; /* by variable and degree: the lesser degrees' in the variables so far */
    uint32_t *line_starts; /* cells, by the head's rank */
    row_set cells;
    divisor *divisors; /* by element; made when first needed */
    uint32_t *rows;    /* scratch for a product */
    monomial_list remaining;
    uint32_t *remaining_cells;
    size_t remaining_capacity;
} division;

/* The place of a head in increasing grevlex order. */
static uint32_t head_rank(const division *self, const ulong *exponents) {
    uint32_t rank = 0;
    for (size_t v = 0, degree = 0; v < self->last; v++)
        rank += self->heads_below[v * (self->degree + 2) + (degree += exponents[v])];
    return rank;
}

/* Returns how many lines there are. */
static size_t lay_out_lines(division *self, size_t *cell_count) {
    const size_t length = self->degree + 2;
    uint32_t *below = self->heads_below = array_zeroed(self->last * length, sizeof *below);
    for (size_t i = 0; i < self->last * length; i++)
        if (i % length > 0)
            below[i] = below[i - 1] + (i < length ? 1 : below[i - length]);
    below += (self->last - 1) * length;
    self->line_starts = array_new(below[length - 1], sizeof(uint32_t));
    *cell_count = 0;
    for (size_t d = 0; d <= self->degree; d++)
        for (size_t rank = below[d]; rank < below[d + 1]; rank++) {
            self->line_starts[rank] = (uint32_t)(*cell_count + self->margin);
            *cell_count += self->degree - d + 1 + 2 * self->margin;
        }
    return below[length - 1];
}

static void read_terms(const division *self, size_t i, const fmpz_mpoly_t poly,
                       const fmpz_mpoly_ctx_t ring) {
    ulong exponents[self->last + 1];
    for (slong t = 0; t < poly->length; t++) {
        fmpz_mpoly_get_term_exp_ui(exponents, poly, t, ring);
        size_t cell = self->line_starts[head_rank(self, exponents)] + exponents[self->last];
        row_at(self->cells, cell)[i] = (residue)fmpz_fdiv_ui(poly->coeffs + t, self->basis->mod.p);
    }
}

static divisor divisor_of(const division *self, basis_element element) {
    const monomial_table *table = self->basis->table;
    const poly_block *block = self->basis->blocks + element.place.block;
    const residue *tail = block_row(block, element.place.row);
    ulong lead[self->last + 1], term[self->last + 1];
    monomial_to_exponents(lead, table, element.lead);
    const size_t most = head_rank(self, lead);
    divisor made = {.powers = monomial_degree(table, element.lead) + 1,
                    .heads = array_new(most * self->last, sizeof(ulong))};
    uint32_t *numbers = array_zeroed(most, sizeof *numbers); /* of the heads that occur, from 1 */
    for (size_t c = 0; c < block->width; c++) {
        if (tail[c] == 0)
            continue;
        monomial_to_exponents(term, table, block->support[c]);
        uint32_t *number = numbers + head_rank(self, term);
        if (*number == 0)
            *number = (uint32_t)++made.head_count;
        for (size_t v = 0; v < self->last; v++)
            made.heads[(*number - 1) * self->last + v] = term[v] - lead[v];
    }
    made.coefficients = array_zeroed(made.powers * made.head_count, sizeof(residue));
    for (size_t c = 0; c < block->width; c++) {
        if (tail[c] == 0)
            continue;
        monomial_to_exponents(term, table, block->support[c]);
        size_t head = numbers[head_rank(self, term)] - 1;
        made.coefficients[term[self->last] * made.head_count + head] = tail[c];
    }
    flint_free(numbers);
    return made;
}

/* The least lead has the shortest tail. NULL if none divides. */
static const divisor *find_divisor(division *self, const ulong *head) {
    const groebner_basis *basis = self->basis;
    monomial m = basis->count > 0 ? monomial_from_exponents(basis->table, head) : MONOMIAL_ONE;
    for (size_t e = 0; e < basis->count; e++)
        if (monomial_divides(basis->table, basis->elements[e].lead, m)) {
            if (self->divisors[e].powers == 0)
                self->divisors[e] = divisor_of(self, basis->elements[e]);
            return self->divisors + e;
        }
    return NULL;
}

/* The line's shifts times the divisor's coefficients are one matrix product. */
static void cancel_line(const division *self, const ulong *head, uint32_t start, size_t length,
                        const divisor *by) {
    uint32_t *shifts = self->rows, *targets = shifts + by->powers;
    for (uint32_t power = 0; power < by->powers; power++)
        shifts[power] = start - power;
    ulong target[self->last];
    for (size_t i = 0; i < by->head_count; i++) {
        for (size_t v = 0; v < self->last; v++)
            target[v] = head[v] + by->heads[i * self->last + v];
        targets[i] = self->line_starts[head_rank(self, target)];
    }
    const row_set cells = self->cells;
    product task = {.m = by->head_count,
                    .n = (length + by->powers - 1) * cells.stride,
                    .k = by->powers,
                    .c = {cells.data, cells.stride, targets},
                    .a = {by->coefficients, by->head_count, NULL},
                    .b = {cells.data, cells.stride, shifts}};
    matrix_subtract_product(&task, &self->basis->mod);
}

static bool cells_are_zero(const division *self, size_t start, size_t count) {
    count *= self->cells.stride;
    return row_leading_column(row_at(self->cells, start), count) == count;
}

static void keep_line(division *self, ulong *head, uint32_t start, size_t length) {
    self->remaining_cells = array_reserve(self->remaining_cells, &self->remaining_capacity,
                                          self->remaining.count + length, sizeof(uint32_t));
    for (uint32_t power = 0; power < length; power++) {
        if (cells_are_zero(self, start + power, 1))
            continue;
        head[self->last] = power;
        monomial m = monomial_from_exponents(self->basis->table, head);
        self->remaining_cells[monomial_list_insert(&self->remaining, m)] = start + power;
    }
    head[self->last] = 0;
}

static void divide_lines(division *self, size_t line_count) {
    ulong head[self->basis->table->variables];
    memset(head, 0, sizeof head);
    for (size_t length = 1, rank = line_count; rank > 0; length++) {
        monomials_first(head, (slong)self->last, self->degree + 1 - length);
        do {
            const uint32_t start = self->line_starts[--rank];
            if (cells_are_zero(self, start, length))
                continue;
            const divisor *by = find_divisor(self, head);
            if (by != NULL)
                cancel_line(self, head, start, length, by);
            else
                keep_line(self, head, start, length);
        } while (monomials_next(head, (slong)self->last));
    }
}

static dense_polys gather_remainders(const division *self) {
    const size_t width = self->remaining.count;
    dense_polys polys = {.count = self->cells.stride};
    monomial_list_insert_all(&polys.support, self->remaining.items, width);
    monomial_list_sort_decreasing(&polys.support, self->basis->table);
    polys.coefficients = array_new(polys.count * width, sizeof(residue));
    for (size_t c = 0; c < width; c++) {
        uint32_t place = monomial_list_place(&self->remaining, polys.support.items[c]);
        const residue *cell = row_at(self->cells, self->remaining_cells[place]);
        for (size_t i = 0; i < polys.count; i++)
            polys.coefficients[i * width + c] = cell[i];
    }
    return polys;
}

static void division_clear(division *self) {
    for (size_t e = 0; e < self->basis->count; e++) {
        flint_free(self->divisors[e].heads);
        flint_free(self->divisors[e].coefficients);
    }
    flint_free(self->divisors);
    flint_free(self->heads_below);
    flint_free(self->line_starts);
    flint_free(self->cells.data);
    flint_free(self->rows);
    flint_free(self->remaining_cells);
    monomial_list_clear(&self->remaining);
}

dense_polys long_division(groebner_basis *basis, const fmpz_mpoly_struct *polys, size_t count,
                          const fmpz_mpoly_ctx_t ring) {
    division self = {.basis = basis,
                     .last = fmpz_mpoly_ctx_nvars(ring) - 1,
                     .degree = polys_degree(polys, count, ring),
                     .divisors = array_zeroed(basis->count, sizeof(divisor))};
    bool leads_are_heads = true;
    for (size_t e = 0; e < basis->count; e++) {
        monomial lead = basis->elements[e].lead;
        leads_are_heads &= monomial_exponent(basis->table, lead, self.last) == 0;
        if (monomial_degree(basis->table, lead) <= self.degree)
            self.margin = FLINT_MAX(self.margin, monomial_degree(basis->table, lead));
    }
    size_t cell_count = 0, line_count = lay_out_lines(&self, &cell_count);
    /* Cells are numbered in 32 bits, so more of them count as too much memory. */
    const size_t size = cell_count <= UINT32_MAX ? cell_count * count : SIZE_MAX;
    self.cells = (row_set){array_zeroed(size, sizeof(residue)), count, NULL};
    self.rows = array_new(self.margin + 1 + line_count, sizeof(uint32_t));
    for (size_t i = 0; i < count; i++)
        read_terms(&self, i, polys + i, ring);
    divide_lines(&self, line_count);
    dense_polys remainders = gather_remainders(&self);
    division_clear(&self);
    if (!leads_are_heads)
        dense_polys_reduce(&remainders, basis);
    return remainders;
}
