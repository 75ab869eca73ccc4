/* Numbers the monomials of a closure as columns, and lists its reducers in passes. */
#include "solver/groebner/plan.h"

#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/groebner/closure.h"
#include "solver/groebner/schedule.h"

enum { GROUP_GRAIN = 16, RENUMBER_COST = 32 /* of a run, in multiplications */ };

/* Past the table's degree limit products are void, and a run could reach beyond the columns. */
static void empty_spans(reduction_plan *plan, closure *found) {
    for (size_t g = 0; g < found->group_count; g++)
        found->groups[g].span.start = found->groups[g].span.end = 0;
    for (size_t l = 0; l < plan->load_count; l++)
        plan->loads[l].span = (mapped_span){0};
}

/* In decreasing order, a run's multiple takes adjacent columns. */
static void sort_columns(closure *found, monomial_table *table) {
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

static void list_outputs(reduction_plan *plan, const closure *found, plan_options options) {
    plan->outputs = array_new(plan->output_count, sizeof(monomial));
    plan->output_columns = array_new(plan->output_count, sizeof(uint32_t));
    bool *given = array_zeroed(plan->column_count, sizeof *given);
    size_t count = 0;
    for (; count < options.output_count; count++) {
        plan->output_columns[count] = monomial_list_place(&found->columns, options.outputs[count]);
        given[plan->output_columns[count]] = true;
    }
    for (uint32_t column = 0; column < plan->column_count; column++)
        if (found->reducers[column].group == NO_INDEX && !given[column])
            plan->output_columns[count++] = column;
    for (size_t i = 0; i < count; i++)
        plan->outputs[i] = found->columns.items[plan->output_columns[i]];
    flint_free(given);
}

static void renumber_groups(void *context, work_piece piece) {
    const closure *found = context;
    const uint32_t *columns = found->columns.places;
    for (size_t g = piece.first; g < piece.end; g++) {
        mapped_span span = found->groups[g].span;
        for (size_t run = span.start; run < span.end; run++)
            span.map[run] = columns[span.map[run]];
    }
}

/* Puts columns in place of monomials, and gives the maps to the plan. */
static void take_maps(reduction_plan *plan, closure *found) {
    double runs = 0;
    plan->maps = array_new(found->group_count, sizeof *plan->maps);
    for (; plan->map_count < found->group_count; plan->map_count++) {
        mapped_span span = found->groups[plan->map_count].span;
        plan->maps[plan->map_count] = span.map;
        runs += span.end - span.start;
    }
    run_ranges(threads_for(RENUMBER_COST * runs), found->group_count, GROUP_GRAIN, renumber_groups,
               found);
    for (plan_load *load = plan->loads; load < plan->loads + plan->load_count; load++)
        load->lead_column = monomial_list_place(&found->columns, load->lead_column);
}

/* Lists the reducers group by group, and returns a pass for each group. */
static plan_pass *gather_reducers(reduction_plan *plan, const closure *found) {
    plan_pass *passes = array_zeroed(found->group_count, sizeof *passes);
    for (size_t column = 0; column < plan->column_count; column++)
        if (found->reducers[column].group != NO_INDEX)
            passes[found->reducers[column].group].reducer_count++;
    for (uint32_t g = 0, first = 0; g < found->group_count; g++) {
        uint32_t count = passes[g].reducer_count;
        passes[g] = (plan_pass){found->groups[g].span, first, 0};
        first += count;
    }
    plan->reducer_rows = array_new(plan->reducer_count, sizeof(uint32_t));
    plan->reducer_columns = array_new(plan->reducer_count, sizeof(uint32_t));
    for (size_t column = 0; column < plan->column_count; column++) {
        column_reducer reducer = found->reducers[column];
        if (reducer.group == NO_INDEX)
            continue;
        uint32_t slot = passes[reducer.group].first_reducer + passes[reducer.group].reducer_count++;
        plan->reducer_rows[slot] = reducer.row;
        plan->reducer_columns[slot] = (uint32_t)column;
    }
    return passes;
}

void plan_build(reduction_plan *plan, groebner_basis *basis, const row_list *rows,
                plan_options options) {
    *plan = (reduction_plan){.lanes = rows->lanes,
                             .loads = array_new(rows->count, sizeof(plan_load)),
                             .load_count = rows->count};
    closure found;
    closure_find(&found, plan->loads, basis, rows, options);
    if (basis->table->overflowed)
        empty_spans(plan, &found);
    plan->column_count = found.columns.count;
    plan->reducer_count = found.reducer_count;
    plan->output_count = plan->column_count - plan->reducer_count;
    if (found.group_count > 0 || options.outputs == NULL)
        sort_columns(&found, basis->table);
    list_outputs(plan, &found, options);
    take_maps(plan, &found);
    plan_pass *groups = gather_reducers(plan, &found);
    plan_schedule(plan, groups, found.group_count, basis->blocks);
    flint_free(groups);
    closure_clear(&found);
}

void plan_clear(reduction_plan *plan) {
    flint_free(plan->outputs);
    flint_free(plan->output_columns);
    flint_free(plan->loads);
    flint_free(plan->passes);
    flint_free(plan->reducer_rows);
    flint_free(plan->reducer_columns);
    for (size_t i = 0; i < plan->map_count; i++)
        flint_free(plan->maps[i]);
    flint_free(plan->maps);
    *plan = (reduction_plan){0};
}
