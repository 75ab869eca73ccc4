/* Each distinct summand of the rows becomes the reducer of a new column. A combination of the rows
 * is then a vector in those columns, which the ordinary reduction expands in matrix products. */
#include "solver/groebner/row_combinations.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/mix.h"

enum {
    CONFIDENCE_BITS = 60,
    ROUND_COST = 10,       /* of starting a round, in combinations */
    ROWS_PER_ELEMENT = 12, /* a first guess */
};

typedef struct {
    const symbolic_matrix *rows;
    symbolic_matrix wider; /* borrows the maps and outputs; its loads are the rows of `factors` */
    groebner_basis view;   /* the basis's blocks, then `factors` */
    poly_block *factors;   /* a row for each combination, a column for each summand */
    uint32_t *summands;    /* by load of `rows`; NO_INDEX for an empty one */
    uint32_t *new_columns;
    uint64_t seed;
} combiner;

static int by_span_and_row(const void *left, const void *right, void *loads) {
    const row_load *a = (const row_load *)loads + *(const uint32_t *)left;
    const row_load *b = (const row_load *)loads + *(const uint32_t *)right;
    if (a->span.map != b->span.map)
        return (uintptr_t)a->span.map > (uintptr_t)b->span.map ? 1 : -1;
    return (a->row > b->row) - (a->row < b->row);
}

static void add_summand(combiner *self, const row_load *load) {
    symbolic_matrix *wider = &self->wider;
    if (wider->pass_count == 0 || wider->passes[wider->pass_count - 1].span.map != load->span.map)
        wider->passes[wider->pass_count++] =
            (reducer_pass){load->span, (uint32_t)wider->reducer_count, 0};
    wider->passes[wider->pass_count - 1].reducer_count++;
    wider->reducer_rows[wider->reducer_count] = load->row;
    wider->reducer_columns[wider->reducer_count++] = (uint32_t)wider->column_count++;
}

static void add_summands(combiner *self) {
    const symbolic_matrix *rows = self->rows;
    uint32_t *order = array_new(rows->load_count, sizeof *order);
    size_t count = 0;
    for (uint32_t l = 0; l < rows->load_count; l++) {
        ASSERT(rows->loads[l].lead_column == NO_INDEX);
        self->summands[l] = NO_INDEX;
        if (rows->loads[l].span.start < rows->loads[l].span.end)
            order[count++] = l;
    }
    qsort_r(order, count, sizeof *order, by_span_and_row, rows->loads);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || by_span_and_row(order + i - 1, order + i, rows->loads) != 0)
            add_summand(self, rows->loads + order[i]);
        self->summands[order[i]] = (uint32_t)(self->wider.column_count - rows->column_count - 1);
    }
    flint_free(order);
}

static uint32_t *copy_with_room(const uint32_t *items, size_t count, size_t room) {
    return array_resize(array_copy(items, count, sizeof *items), count + room, sizeof *items);
}

static void combiner_init(combiner *self, const symbolic_matrix *rows,
                          const groebner_basis *basis) {
    *self = (combiner){.rows = rows,
                       .wider = *rows,
                       .view = {.mod = basis->mod, .table = basis->table},
                       .summands = array_new(rows->load_count, sizeof(uint32_t)),
                       .seed = mix_hash(basis->mod.p, basis->block_count)};
    symbolic_matrix *wider = &self->wider;
    wider->loads = NULL;
    wider->passes = array_new(rows->load_count + rows->pass_count, sizeof(reducer_pass));
    wider->pass_count = 0;
    wider->reducer_rows = copy_with_room(rows->reducer_rows, rows->reducer_count, rows->load_count);
    wider->reducer_columns =
        copy_with_room(rows->reducer_columns, rows->reducer_count, rows->load_count);
    add_summands(self);
    for (size_t i = 0; i < rows->pass_count; i++)
        wider->passes[wider->pass_count++] = rows->passes[i];
    self->new_columns = wider->reducer_columns + rows->reducer_count;

    const uint32_t count = (uint32_t)(wider->column_count - rows->column_count);
    self->view.blocks = array_new(basis->block_count + 1, sizeof(poly_block));
    memcpy(self->view.blocks, basis->blocks, basis->block_count * sizeof(poly_block));
    self->factors = self->view.blocks + basis->block_count;
    *self->factors = (poly_block){.width = count, .run_count = count};
}

static void combiner_clear(combiner *self) {
    flint_free(self->factors->coefficients);
    flint_free(self->view.blocks);
    flint_free(self->summands);
    flint_free(self->wider.loads);
    flint_free(self->wider.passes);
    flint_free(self->wider.reducer_rows);
    flint_free(self->wider.reducer_columns);
}

static void draw_factors(residue *factors, combiner *self) {
    const row_load *loads = self->rows->loads;
    const residue p = self->view.mod.p;
    residue drawn = 0;
    for (size_t l = 0; l < self->rows->load_count; l++) {
        if (l == 0 || loads[l].lane != loads[l - 1].lane)
            drawn = (residue)(mix_next(&self->seed) % p);
        if (self->summands[l] == NO_INDEX)
            continue;
        residue *sum = factors + self->summands[l];
        *sum = loads[l].coefficient > 0 ? residue_add(*sum, drawn, p)
                                        : residue_subtract(*sum, drawn, p);
    }
}

static void draw_combinations(combiner *self, size_t count) {
    poly_block *factors = self->factors;
    const mapped_span span = {(uint32_t)(factors - self->view.blocks), 0, factors->width,
                              self->new_columns};
    flint_free(factors->coefficients);
    factors->coefficients = array_zeroed(count * factors->width, sizeof(residue));
    self->wider.loads = array_resize(self->wider.loads, count, sizeof(row_load));
    self->wider.lanes = self->wider.load_count = count;
    for (uint32_t lane = 0; lane < count; lane++) {
        draw_factors(block_row(factors, lane), self);
        self->wider.loads[lane] = (row_load){span, lane, lane, NO_INDEX, 1};
    }
}

/* Balances the cost of starting rounds against the combinations by which the last overshoots. */
static size_t round_size(const echelon *form, size_t rows, size_t needed_zeros) {
    const size_t zeros = form->rows_seen - form->rank;
    if (zeros > 0)
        return round_up(needed_zeros - zeros, VECTOR_LANES / 2);
    const double expected = fmax((double)form->rank, (double)rows / ROWS_PER_ELEMENT);
    return round_up((size_t)sqrt(2 * ROUND_COST * expected), VECTOR_LANES / 2);
}

void sorted_echelon_of_combinations(sorted_echelon *result, const symbolic_matrix *symbolic,
                                    const groebner_basis *basis,
                                    const solver_environment *environment) {
    const size_t needed_zeros = (size_t)ceil(CONFIDENCE_BITS / log2(basis->mod.p));
    const size_t greatest_rank = FLINT_MIN(symbolic->lanes, symbolic->output_count);
    combiner self;
    combiner_init(&self, symbolic, basis);
    echelon form = {0};
    echelon_reset(&form, symbolic->output_count, symbolic->output_count);
    while (form.rank < greatest_rank && form.rows_seen - form.rank < needed_zeros) {
        const size_t count = round_size(&form, symbolic->lanes, needed_zeros);
        if (!environment_affords(environment, symbolic_matrix_work(&self.wider, basis, count)))
            break;
        draw_combinations(&self, count);
        symbolic_matrix_reduce(echelon_new_rows(&form, count), &self.wider, &self.view, 0, count);
        echelon_absorb(&form, count, &basis->mod);
    }
    combiner_clear(&self);
    sorted_echelon_take(result, &form);
}
