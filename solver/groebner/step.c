#include "solver/groebner/step.h"

#include "solver/base/memory.h"
#include "solver/linalg/echelon.h"

/* Rows that enter the echelon form at once; most of a large matrix vanishes there. */
enum { SLAB_ROWS = 1664 };

/* An echelon form with its rows by increasing pivot, and their leading ones taken out. */
typedef struct {
    echelon form;
    uint32_t *order;
    uint32_t *pivots;
    row_set tails;
} sorted_echelon;

static void run_to_echelon(sorted_echelon *result, const reduction_plan *plan,
                           const groebner_basis *basis) {
    *result = (sorted_echelon){0};
    echelon *form = &result->form;
    echelon_reset(form, plan->output_count, plan->output_count);
    for (size_t first = 0; first < plan->lanes && form->rank < form->width; first += SLAB_ROWS) {
        size_t count = FLINT_MIN(SLAB_ROWS, plan->lanes - first);
        plan_run(echelon_new_rows(form, count), plan, basis, first, count);
        echelon_absorb(form, count, &basis->mod);
    }
    uint32_t *row_after = array_zeroed(form->width, sizeof *row_after);
    for (uint32_t row = 0; row < form->rank; row++) {
        row_after[form->pivots[row]] = row + 1;
        echelon_row(form, row)[form->pivots[row]] = 0;
    }
    result->order = array_new(form->rank, sizeof(uint32_t));
    result->pivots = array_new(form->rank, sizeof(uint32_t));
    for (uint32_t column = 0, count = 0; column < form->width; column++)
        if (row_after[column] != 0) {
            result->order[count] = row_after[column] - 1;
            result->pivots[count++] = column;
        }
    result->tails = (row_set){form->entries, form->width, result->order};
    flint_free(row_after);
}

static void sorted_echelon_clear(sorted_echelon *result) {
    echelon_clear(&result->form);
    flint_free(result->order);
    flint_free(result->pivots);
}

static monomial *pick_monomials(const monomial *from, const uint32_t *places, size_t count) {
    monomial *picked = array_new(count, sizeof *picked);
    for (size_t i = 0; i < count; i++)
        picked[i] = from[places[i]];
    return picked;
}

/* Makes elements of `count` leads and their tails over the outputs of the step's plan. */
static void add_elements(groebner_basis *basis, recorded_step *step, const monomial *leads,
                         row_set tails, size_t count) {
    step->first_block = basis->block_count;
    cuts_find(&step->cuts, tails, count, step->plan.output_count);
    for (size_t i = 0; i < step->cuts.count; i++) {
        const block_cut *cut = step->cuts.items + i;
        monomial *own_leads = pick_monomials(leads, cut->rows, cut->row_count);
        monomial *support = pick_monomials(step->plan.outputs, cut->columns, cut->column_count);
        uint32_t added =
            basis_add_block(basis, own_leads, cut->row_count, support, cut->column_count);
        cut_fill(basis->blocks + added, cut, tails, step->plan.output_count);
        flint_free(own_leads);
        flint_free(support);
    }
}

static void recorded_step_clear(recorded_step *step) {
    plan_clear(&step->plan);
    flint_free(step->pivots);
    cuts_clear(&step->cuts);
}

static void keep_step(groebner_trace *trace, recorded_step *step) {
    if (trace == NULL || step->cuts.count == 0) {
        recorded_step_clear(step);
        return;
    }
    trace->steps = array_reserve(trace->steps, &trace->capacity, trace->count + 1, sizeof *step);
    trace->steps[trace->count++] = *step;
}

void trace_clear(groebner_trace *trace) {
    for (size_t i = 0; i < trace->count; i++)
        recorded_step_clear(trace->steps + i);
    flint_free(trace->steps);
    *trace = (groebner_trace){0};
}

static void plan_useful_rows(reduction_plan *plan, groebner_basis *basis, const row_list *rows,
                             const echelon *form) {
    reduction_plan whole = *plan;
    row_list useful = {0};
    row_list_select(&useful, rows, form->origins, form->rank);
    plan_build(plan, basis, &useful,
               (plan_options){.outputs = whole.outputs, .output_count = whole.output_count});
    row_list_clear(&useful);
    plan_clear(&whole);
}

matrix_step step_reduce_rows(groebner_basis *basis, const row_list *rows, groebner_trace *trace) {
    recorded_step step = {0};
    plan_build(&step.plan, basis, rows, (plan_options){0});
    matrix_step size = {.rows = (long)rows->lanes,
                        .reducers = (long)step.plan.reducer_count,
                        .columns = (long)step.plan.column_count};
    sorted_echelon result;
    run_to_echelon(&result, &step.plan, basis);
    size_t rank = result.form.rank;
    if (trace != NULL && rank > 0 && rank < rows->lanes)
        plan_useful_rows(&step.plan, basis, rows, &result.form);
    monomial *leads = pick_monomials(step.plan.outputs, result.pivots, rank);
    add_elements(basis, &step, leads, result.tails, rank);
    basis_adopt_blocks(basis, step.first_block);
    step.pivots = array_copy(result.pivots, rank, sizeof(uint32_t));
    keep_step(trace, &step);
    flint_free(leads);
    sorted_echelon_clear(&result);
    size.new_elements = (long)rank;
    return size;
}

static bool has_reducible_monomial(groebner_basis *basis, const poly_block *block) {
    for (size_t c = 0; c < block->width; c++)
        if (basis_reducer(basis, block->support[c]) != NO_INDEX)
            return true;
    return false;
}

static row_set run_tails(const reduction_plan *plan, const groebner_basis *basis) {
    row_set tails = {array_new(plan->lanes * plan->output_count, sizeof(residue)),
                     plan->output_count, NULL};
    plan_run(tails, plan, basis, 0, plan->lanes);
    return tails;
}

/* The elements to replace, by decreasing lead as the rows of a block must be. */
static void find_stale_leads(monomial_list *leads, groebner_basis *basis) {
    enum { UNSEEN, REDUCED, STALE } *state = array_zeroed(basis->block_count, sizeof *state);
    for (size_t e = 0; e < basis->count; e++) {
        uint32_t b = basis->elements[e].place.block;
        if (basis->elements[e].redundant)
            continue;
        if (state[b] == UNSEEN)
            state[b] = has_reducible_monomial(basis, basis->blocks + b) ? STALE : REDUCED;
        if (state[b] == STALE)
            monomial_list_append(leads, basis->elements[e].lead);
    }
    monomial_list_sort_decreasing(leads, basis->table);
    flint_free(state);
}

void step_reduce_tails(groebner_basis *basis, groebner_trace *trace) {
    monomial_list leads = {0};
    find_stale_leads(&leads, basis);
    row_list rows = {0};
    for (size_t i = 0; i < leads.count; i++) {
        block_place place = basis->elements[basis_reducer(basis, leads.items[i])].place;
        row_list_begin(&rows, (row_part){.place = place, .coefficient = 1, .tail_only = true});
    }
    recorded_step step = {0};
    plan_build(&step.plan, basis, &rows, (plan_options){0});
    row_set tails = run_tails(&step.plan, basis);
    add_elements(basis, &step, leads.items, tails, leads.count);
    for (uint32_t b = (uint32_t)step.first_block; b < basis->block_count; b++)
        for (uint32_t row = 0; row < basis->blocks[b].count; row++)
            basis->elements[basis_reducer(basis, basis->blocks[b].leads[row])].place =
                (block_place){b, row};
    keep_step(trace, &step);
    flint_free(tails.data);
    row_list_clear(&rows);
    monomial_list_clear(&leads);
}

void basis_init_like(groebner_basis *basis, const groebner_basis *model, residue p) {
    *basis = *model;
    basis->mod = modulus_of(p);
    basis->borrowed = true;
    basis->blocks = array_copy(model->blocks, model->block_count, sizeof(poly_block));
    for (size_t b = 0; b < basis->block_count; b++) {
        poly_block *block = basis->blocks + b;
        size_t size = (size_t)block->count * block->width;
        block->coefficients = block->leads == NULL ? array_zeroed(size, sizeof(residue))
                                                   : array_new(size, sizeof(residue));
    }
}

static bool fill_blocks(groebner_basis *basis, const recorded_step *step, row_set tails) {
    for (size_t i = 0; i < step->cuts.count; i++)
        if (!cut_fill(basis->blocks + step->first_block + i, step->cuts.items + i, tails,
                      step->plan.output_count))
            return false;
    return true;
}

static bool replay_step(groebner_basis *basis, const recorded_step *step) {
    if (step->pivots == NULL) {
        row_set tails = run_tails(&step->plan, basis);
        bool fits = fill_blocks(basis, step, tails);
        flint_free(tails.data);
        return fits;
    }
    sorted_echelon result;
    run_to_echelon(&result, &step->plan, basis);
    bool fits = result.form.rank == step->plan.lanes;
    for (size_t i = 0; fits && i < result.form.rank; i++)
        fits = result.pivots[i] == step->pivots[i];
    fits = fits && fill_blocks(basis, step, result.tails);
    sorted_echelon_clear(&result);
    return fits;
}

bool trace_replay(groebner_basis *basis, const groebner_trace *trace) {
    for (size_t i = 0; i < trace->count; i++)
        if (!replay_step(basis, trace->steps + i))
            return false;
    return true;
}
