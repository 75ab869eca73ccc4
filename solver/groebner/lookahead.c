#include "solver/groebner/lookahead.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

/* Where some top monomials, given by increasing place, are among the symbolic matrix's outputs. */
static void find_among_outputs(uint32_t *found, const uint32_t *places, size_t count,
                               symbolic_options top_degree, const symbolic_matrix *symbolic) {
    for (uint32_t i = 0, column = 0; i < count; i++) {
        while (symbolic->outputs[column] != top_degree.outputs[places[i]])
            column++;
        found[i] = column;
    }
}

/* The columns that the top parts have, and all outputs of lower degree. */
static cluster_list widen_cluster(const row_cluster *top, symbolic_options top_degree,
                                  const symbolic_matrix *symbolic, const monomial_table *table) {
    row_cluster cluster = {.rows = array_copy(top->rows, top->row_count, sizeof(uint32_t)),
                           .columns = array_new(symbolic->output_count, sizeof(uint32_t)),
                           .row_count = top->row_count,
                           .column_count = top->column_count};
    find_among_outputs(cluster.columns, top->columns, top->column_count, top_degree, symbolic);
    for (uint32_t column = 0; column < symbolic->output_count; column++)
        if (monomial_degree(table, symbolic->outputs[column]) < top_degree.least_degree)
            cluster.columns[cluster.column_count++] = column;
    return (cluster_list){array_copy(&cluster, 1, sizeof cluster), 1};
}

static void add_top_parts(recorded_step *step, groebner_basis *basis, const sorted_echelon *tops,
                          const row_cluster *top, symbolic_options top_degree) {
    const size_t count = tops->form.rank;
    step->pivots = array_new(count, sizeof(uint32_t));
    find_among_outputs(step->pivots, tops->pivots, count, top_degree, &step->symbolic);
    step->clusters = widen_cluster(top, top_degree, &step->symbolic, basis->table);
    monomial *leads = monomials_pick(top_degree.outputs, tops->pivots, count);
    step_add_blocks(basis, step, leads);
    cluster_fill(basis->blocks + step->first_block, top, tops->tails, top_degree.output_count);
    basis_adopt_blocks(basis, step->first_block);
    flint_free(leads);
}

/* Judged by the rows that are like the first. Under a symmetry they are a half at most. */
static bool is_dense(const row_cluster *first, const echelon *tops) {
    return 3 * first->row_count > 2 * tops->rank &&
           2 * first->column_count > tops->width - tops->rank;
}

bool lookahead_begin(lookahead_step *ahead, groebner_basis *basis, symbolic_matrix *symbolic,
                     row_selection *selection) {
    if (rows_are_huge(symbolic->lanes, symbolic->output_count))
        return false;
    sorted_echelon tops;
    sorted_echelon_take(&tops, &selection->form);
    cluster_list clusters;
    clusters_find(&clusters, tops.tails, tops.form.rank, tops.form.width);
    bool dense = !basis->table->overflowed && is_dense(clusters.items, &tops.form);
    if (dense) {
        clusters_merge(&clusters, tops.form.width);
        poly_block *blocks = array_copy(basis->blocks, basis->block_count, sizeof *blocks);
        *ahead =
            (lookahead_step){.step.symbolic = *symbolic, .before = {basis->mod, .blocks = blocks}};
        add_top_parts(&ahead->step, basis, &tops, clusters.items, selection->top_degree);
    }
    clusters_clear(&clusters);
    sorted_echelon_clear(&tops);
    return dense;
}

void lookahead_compute(lookahead_step *ahead) {
    sorted_echelon_of_matrix(&ahead->rows, &ahead->step.symbolic, &ahead->before);
}

void lookahead_finish(lookahead_step *ahead, groebner_basis *basis, groebner_trace *trace) {
    /* Lower terms cannot change the top ones. */
    const bool as_foreseen = recorded_step_fill(basis, &ahead->step, &ahead->rows);
    ASSERT(as_foreseen);
    trace_keep(trace, &ahead->step);
    sorted_echelon_clear(&ahead->rows);
    flint_free(ahead->before.blocks);
}
