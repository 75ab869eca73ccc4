#include "solver/groebner/step.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/groebner/row_combinations.h"

/* Smaller steps would save less than it costs to confirm the basis. */
enum { LEAST_SAMPLED_ROWS = 32 };
static const double LEAST_SAMPLED_WORK = 2e6;

void step_add_blocks(groebner_basis *basis, recorded_step *step, const monomial *leads) {
    step->first_block = basis->block_count;
    for (size_t i = 0; i < step->clusters.count; i++) {
        const row_cluster *cluster = step->clusters.items + i;
        monomial *own_leads = monomials_pick(leads, cluster->rows, cluster->row_count);
        monomial *support =
            monomials_pick(step->symbolic.outputs, cluster->columns, cluster->column_count);
        basis_add_block(basis, own_leads, cluster->row_count, support, cluster->column_count);
        flint_free(own_leads);
        flint_free(support);
    }
}

/* Makes blocks of `count` leads and their tails over the outputs of the step's symbolic matrix. */
static void add_elements(groebner_basis *basis, recorded_step *step, const monomial *leads,
                         row_set tails, size_t count) {
    clusters_find(&step->clusters, tails, count, step->symbolic.output_count);
    step_add_blocks(basis, step, leads);
    for (size_t i = 0; i < step->clusters.count; i++) {
        const bool fits =
            cluster_fill(basis->blocks + step->first_block + i, step->clusters.items + i, tails,
                         step->symbolic.output_count);
        ASSERT(fits);
    }
}

static void preprocess_useful_rows(symbolic_matrix *symbolic, groebner_basis *basis,
                                   const row_list *rows, const echelon *form) {
    symbolic_matrix whole = *symbolic;
    row_list useful = {0};
    row_list_select(&useful, rows, form->origins, form->rank);
    symbolic_matrix_init(
        symbolic, basis, &useful,
        (symbolic_options){.outputs = whole.outputs, .output_count = whole.output_count});
    row_list_clear(&useful);
    symbolic_matrix_clear(&whole);
}

matrix_step step_size(const symbolic_matrix *symbolic) {
    return (matrix_step){.rows = (long)symbolic->lanes,
                         .reducers = (long)symbolic->reducer_count,
                         .columns = (long)symbolic->column_count,
                         .new_elements = (long)symbolic->lanes};
}

/* Clears the result. */
static void adopt_rows(groebner_basis *basis, recorded_step *step, sorted_echelon *result,
                       groebner_trace *trace) {
    const size_t rank = result->form.rank;
    monomial *leads = monomials_pick(step->symbolic.outputs, result->pivots, rank);
    add_elements(basis, step, leads, result->tails, rank);
    basis_adopt_blocks(basis, step->first_block);
    step->pivots = array_copy(result->pivots, rank, sizeof(uint32_t));
    trace_keep(trace, step);
    flint_free(leads);
    sorted_echelon_clear(result);
}

bool step_is_affordable(const symbolic_matrix *symbolic, const groebner_basis *basis,
                        const solver_environment *environment) {
    return environment_affords(environment,
                               symbolic_matrix_setup_work(symbolic, basis) +
                                   symbolic_matrix_work(symbolic, basis, symbolic->lanes));
}

static bool sampling_pays(const symbolic_matrix *symbolic, const groebner_basis *basis) {
    return symbolic->lanes >= LEAST_SAMPLED_ROWS &&
           symbolic_matrix_work(symbolic, basis, symbolic->lanes) >= LEAST_SAMPLED_WORK;
}

static void sample_rows(sorted_echelon *result, const row_list *rows,
                        const symbolic_matrix *symbolic, groebner_basis *basis,
                        const solver_environment *environment) {
    environment_affords(environment, symbolic_matrix_setup_work(symbolic, basis));
    sorted_echelon_of_combinations(result, symbolic, basis, environment);
    if (result->form.rank == symbolic->lanes)
        return;
    row_list_append_all(&basis->skipped, rows);
    basis->skipped_work += symbolic_matrix_setup_work(symbolic, basis) +
                           symbolic_matrix_work(symbolic, basis, symbolic->lanes);
}

matrix_step step_reduce_rows(groebner_basis *basis, const row_list *rows, step_options options) {
    recorded_step step = {0};
    symbolic_matrix_init(&step.symbolic, basis, rows, (symbolic_options){0});
    matrix_step size = step_size(&step.symbolic);
    sorted_echelon result = {0};
    if (options.may_sample && sampling_pays(&step.symbolic, basis))
        sample_rows(&result, rows, &step.symbolic, basis, options.environment);
    else if (step_is_affordable(&step.symbolic, basis, options.environment))
        sorted_echelon_of_matrix(&result, &step.symbolic, basis);
    size.new_elements = (long)result.form.rank;
    /* A trace leaves out the rows that vanish. */
    if (options.trace != NULL && size.new_elements > 0 && size.new_elements < size.rows)
        preprocess_useful_rows(&step.symbolic, basis, rows, &result.form);
    adopt_rows(basis, &step, &result, options.trace);
    return size;
}

void step_reduce_matrix(groebner_basis *basis, symbolic_matrix *symbolic, groebner_trace *trace) {
    sorted_echelon result;
    sorted_echelon_of_matrix(&result, symbolic, basis);
    adopt_rows(basis, &(recorded_step){.symbolic = *symbolic}, &result, trace);
}

static bool has_reducible_monomial(groebner_basis *basis, const poly_block *block) {
    for (size_t c = 0; c < block->width; c++)
        if (basis_reducer(basis, block->support[c]) != NO_INDEX)
            return true;
    return false;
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

static void replace_tails(groebner_basis *basis, recorded_step *step, const monomial_list *leads) {
    row_set tails = symbolic_matrix_reduce_all(&step->symbolic, basis);
    add_elements(basis, step, leads->items, tails, leads->count);
    for (uint32_t b = (uint32_t)step->first_block; b < basis->block_count; b++)
        for (uint32_t row = 0; row < basis->blocks[b].count; row++)
            basis->elements[basis_reducer(basis, basis->blocks[b].leads[row])].place =
                (block_place){b, row};
    flint_free(tails.data);
}

void step_reduce_tails(groebner_basis *basis, step_options options) {
    monomial_list leads = {0};
    find_stale_leads(&leads, basis);
    row_list rows = {0};
    for (size_t i = 0; i < leads.count; i++) {
        block_place place = basis->elements[basis_reducer(basis, leads.items[i])].place;
        row_list_begin(&rows, (row_part){.place = place, .coefficient = 1, .tail_only = true});
    }
    if (leads.count > 0) {
        recorded_step step = {0};
        symbolic_matrix_init(&step.symbolic, basis, &rows, (symbolic_options){0});
        if (step_is_affordable(&step.symbolic, basis, options.environment))
            replace_tails(basis, &step, &leads);
        trace_keep(options.trace, &step);
    }
    row_list_clear(&rows);
    monomial_list_clear(&leads);
}
