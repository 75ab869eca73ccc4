#include "solver/groebner/foresight.h"

#include "solver/base/memory.h"

/* Where some top monomials, given by increasing place, are among the plan's outputs. */
static void find_among_outputs(uint32_t *found, const uint32_t *places, size_t count,
                               plan_options top_degree, const reduction_plan *plan) {
    for (uint32_t i = 0, column = 0; i < count; i++) {
        while (plan->outputs[column] != top_degree.outputs[places[i]])
            column++;
        found[i] = column;
    }
}

/* The columns that the top parts have, and all outputs of lower degree. */
static cut_list widen_cut(const block_cut *top, plan_options top_degree, const reduction_plan *plan,
                          const monomial_table *table) {
    block_cut cut = {.rows = array_copy(top->rows, top->row_count, sizeof(uint32_t)),
                     .columns = array_new(plan->output_count, sizeof(uint32_t)),
                     .row_count = top->row_count,
                     .column_count = top->column_count};
    find_among_outputs(cut.columns, top->columns, top->column_count, top_degree, plan);
    for (uint32_t column = 0; column < plan->output_count; column++)
        if (monomial_degree(table, plan->outputs[column]) < top_degree.least_degree)
            cut.columns[cut.column_count++] = column;
    return (cut_list){array_copy(&cut, 1, sizeof cut), 1};
}

static void add_top_parts(recorded_step *step, groebner_basis *basis, const sorted_echelon *tops,
                          const block_cut *top, plan_options top_degree) {
    const size_t count = tops->form.rank;
    step->pivots = array_new(count, sizeof(uint32_t));
    find_among_outputs(step->pivots, tops->pivots, count, top_degree, &step->plan);
    step->cuts = widen_cut(top, top_degree, &step->plan, basis->table);
    monomial *leads = monomials_pick(top_degree.outputs, tops->pivots, count);
    step_add_blocks(basis, step, leads);
    cut_fill(basis->blocks + step->first_block, top, tops->tails, top_degree.output_count);
    basis_adopt_blocks(basis, step->first_block);
    flint_free(leads);
}

/* Judged by the rows that are like the first. Under a symmetry they are a half at most. */
static bool is_dense(const block_cut *first, const echelon *tops) {
    return 3 * first->row_count > 2 * tops->rank &&
           2 * first->column_count > tops->width - tops->rank;
}

bool foreseen_step_begin(foreseen_step *ahead, groebner_basis *basis, reduction_plan *plan,
                         degree_probe *probe) {
    sorted_echelon tops;
    sorted_echelon_take(&tops, &probe->form);
    cut_list cuts;
    cuts_find(&cuts, tops.tails, tops.form.rank, tops.form.width);
    bool dense = !basis->table->overflowed && is_dense(cuts.items, &tops.form);
    if (dense) {
        cuts_merge(&cuts, tops.form.width);
        poly_block *blocks = array_copy(basis->blocks, basis->block_count, sizeof *blocks);
        *ahead = (foreseen_step){.step.plan = *plan, .before = {basis->mod, .blocks = blocks}};
        add_top_parts(&ahead->step, basis, &tops, cuts.items, probe->top_degree);
    }
    cuts_clear(&cuts);
    sorted_echelon_clear(&tops);
    return dense;
}

void foreseen_step_compute(foreseen_step *ahead) {
    sorted_echelon_of_plan(&ahead->rows, &ahead->step.plan, &ahead->before);
}

void foreseen_step_finish(foreseen_step *ahead, groebner_basis *basis, groebner_trace *trace) {
    /* Lower terms cannot change the top ones, so only a fault of the engine ends here. */
    if (!recorded_step_fill(basis, &ahead->step, &ahead->rows))
        flint_abort();
    trace_keep(trace, &ahead->step);
    sorted_echelon_clear(&ahead->rows);
    flint_free(ahead->before.blocks);
}
