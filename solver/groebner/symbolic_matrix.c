/* Numbers the monomials of a preprocessing as columns, and lists its reducers in passes. */
#include "solver/groebner/symbolic_matrix.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/groebner/schedule.h"
#include "solver/groebner/symbolic_preprocessing.h"

enum { GROUP_GRAIN = 16, RENUMBER_COST = 32 /* of a run, in multiplications */ };

/* Past the table's degree limit products are void, and a run could reach beyond the columns. */
static void empty_spans(symbolic_matrix *symbolic, preprocessing *found) {
    for (size_t g = 0; g < found->group_count; g++)
        found->groups[g].span.start = found->groups[g].span.end = 0;
    for (size_t l = 0; l < symbolic->load_count; l++)
        symbolic->loads[l].span = (mapped_span){0};
}

/* In decreasing order, a run's multiple takes adjacent columns. */
static void sort_columns(preprocessing *found, monomial_table *table) {
    const size_t count = found->columns.count;
    monomial *unsorted = array_copy(found->columns.items, count, sizeof *unsorted);
    monomial_list_sort_decreasing(&found->columns, table);
    column_reducer *reducers = array_new(count, sizeof *reducers);
    for (size_t i = 0; i < count; i++)
        reducers[monomial_list_place(&found->columns, unsorted[i])] = found->reducers[i];
    flint_free(found->reducers);
    found->reducers = reducers;
    flint_free(unsorted);
}

static void list_outputs(symbolic_matrix *symbolic, const preprocessing *found,
                         symbolic_options options) {
    symbolic->outputs = array_new(symbolic->output_count, sizeof(monomial));
    symbolic->output_columns = array_new(symbolic->output_count, sizeof(uint32_t));
    bool *given = array_zeroed(symbolic->column_count, sizeof *given);
    size_t count = 0;
    for (; count < options.output_count; count++) {
        symbolic->output_columns[count] =
            monomial_list_place(&found->columns, options.outputs[count]);
        given[symbolic->output_columns[count]] = true;
    }
    for (uint32_t column = 0; column < symbolic->column_count; column++)
        if (found->reducers[column].group == NO_INDEX && !given[column])
            symbolic->output_columns[count++] = column;
    ASSERT(count == symbolic->output_count);
    for (size_t i = 0; i < count; i++)
        symbolic->outputs[i] = found->columns.items[symbolic->output_columns[i]];
    flint_free(given);
}

static void renumber_groups(void *context, work_piece piece) {
    const preprocessing *found = context;
    const uint32_t *columns = found->columns.places;
    for (size_t g = piece.first; g < piece.end; g++) {
        mapped_span span = found->groups[g].span;
        for (size_t run = span.start; run < span.end; run++)
            span.map[run] = columns[span.map[run]];
    }
}

/* Puts columns in place of monomials, and gives the maps to the symbolic matrix. */
static void take_maps(symbolic_matrix *symbolic, preprocessing *found) {
    double runs = 0;
    symbolic->maps = array_new(found->group_count, sizeof *symbolic->maps);
    for (; symbolic->map_count < found->group_count; symbolic->map_count++) {
        mapped_span span = found->groups[symbolic->map_count].span;
        symbolic->maps[symbolic->map_count] = span.map;
        runs += span.end - span.start;
    }
    run_ranges(threads_for(RENUMBER_COST * runs), found->group_count, GROUP_GRAIN, renumber_groups,
               found);
    for (row_load *load = symbolic->loads; load < symbolic->loads + symbolic->load_count; load++)
        load->lead_column = monomial_list_place(&found->columns, load->lead_column);
}

/* Lists the reducers group by group, and returns a pass for each group. */
static reducer_pass *gather_reducers(symbolic_matrix *symbolic, const preprocessing *found) {
    reducer_pass *passes = array_zeroed(found->group_count, sizeof *passes);
    for (size_t column = 0; column < symbolic->column_count; column++)
        if (found->reducers[column].group != NO_INDEX)
            passes[found->reducers[column].group].reducer_count++;
    for (uint32_t g = 0, first = 0; g < found->group_count; g++) {
        uint32_t count = passes[g].reducer_count;
        passes[g] = (reducer_pass){found->groups[g].span, first, 0};
        first += count;
    }
    symbolic->reducer_rows = array_new(symbolic->reducer_count, sizeof(uint32_t));
    symbolic->reducer_columns = array_new(symbolic->reducer_count, sizeof(uint32_t));
    for (size_t column = 0; column < symbolic->column_count; column++) {
        column_reducer reducer = found->reducers[column];
        if (reducer.group == NO_INDEX)
            continue;
        uint32_t slot = passes[reducer.group].first_reducer + passes[reducer.group].reducer_count++;
        symbolic->reducer_rows[slot] = reducer.row;
        symbolic->reducer_columns[slot] = (uint32_t)column;
    }
    return passes;
}

void symbolic_matrix_init(symbolic_matrix *symbolic, groebner_basis *basis, const row_list *rows,
                          symbolic_options options) {
    *symbolic = (symbolic_matrix){.lanes = rows->lanes,
                                  .loads = array_new(rows->count, sizeof(row_load)),
                                  .load_count = rows->count};
    preprocessing found;
    symbolic_preprocessing(&found, symbolic->loads, basis, rows, options);
    if (basis->table->overflowed)
        empty_spans(symbolic, &found);
    symbolic->column_count = found.columns.count;
    symbolic->reducer_count = found.reducer_count;
    symbolic->output_count = symbolic->column_count - symbolic->reducer_count;
    if (found.group_count > 0 || options.outputs == NULL)
        sort_columns(&found, basis->table);
    list_outputs(symbolic, &found, options);
    take_maps(symbolic, &found);
    reducer_pass *groups = gather_reducers(symbolic, &found);
    schedule_passes(symbolic, groups, found.group_count, basis->blocks);
    flint_free(groups);
    preprocessing_clear(&found);
}

void symbolic_matrix_clear(symbolic_matrix *symbolic) {
    flint_free(symbolic->outputs);
    flint_free(symbolic->output_columns);
    flint_free(symbolic->loads);
    flint_free(symbolic->passes);
    flint_free(symbolic->reducer_rows);
    flint_free(symbolic->reducer_columns);
    for (size_t i = 0; i < symbolic->map_count; i++)
        flint_free(symbolic->maps[i]);
    flint_free(symbolic->maps);
    *symbolic = (symbolic_matrix){0};
}
