/* Symbolic preprocessing, by groups: the support of a block is multiplied once for each multiplier,
 * however many of its rows use it. */
#include "solver/groebner/plan.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/groebner/schedule.h"

typedef struct {
    mapped_span span; /* `start` falls as rows with greater leads join */
    monomial multiplier;
    uint32_t next; /* another group with this multiplier, or NO_INDEX */
} group;

typedef struct {
    uint32_t group; /* NO_INDEX for an output */
    uint32_t row;
} column_reducer;

/* Columns are numbered as they are found, and renumbered at the end. */
typedef struct {
    reduction_plan *plan;
    groebner_basis *basis;
    plan_options options;
    monomial_list columns;
    column_reducer *reducers;
    size_t reducer_capacity;
    uint32_t *covered; /* by column: the length of a run from it that is known to be all columns */
    size_t covered_count, covered_capacity;
    monomial_list multipliers;
    uint32_t *first_group; /* for each multiplier */
    size_t first_group_capacity;
    group *groups;
    size_t group_count, group_capacity;
} planner;

static uint32_t runs_of_least_degree(const planner *self, const poly_block *block,
                                     monomial multiplier) {
    const monomial_table *table = self->basis->table;
    uint32_t added = monomial_degree(table, multiplier), low = 0, high = block->run_count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        monomial head = block->support[block_run_start(block, middle)];
        if (monomial_degree(table, head) + added >= self->options.least_degree)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static uint32_t find_group(planner *self, uint32_t block, monomial multiplier) {
    size_t known = self->multipliers.count;
    uint32_t place = monomial_list_insert(&self->multipliers, multiplier);
    self->first_group =
        array_reserve(self->first_group, &self->first_group_capacity, place + 1, sizeof(uint32_t));
    if (place == known)
        self->first_group[place] = NO_INDEX;
    /* Generators may fill thousands of blocks. Their rows come together, so the newest will do. */
    bool of_elements = self->basis->blocks[block].leads != NULL;
    for (uint32_t g = self->first_group[place]; g != NO_INDEX;
         g = of_elements ? self->groups[g].next : NO_INDEX)
        if (self->groups[g].span.block == block)
            return g;

    uint32_t end = runs_of_least_degree(self, self->basis->blocks + block, multiplier);
    self->groups =
        array_reserve(self->groups, &self->group_capacity, self->group_count + 1, sizeof(group));
    self->groups[self->group_count] = (group){
        {block, end, end, array_new(end, sizeof(uint32_t))}, multiplier, self->first_group[place]};

    return self->first_group[place] = (uint32_t)self->group_count++;
}

static uint32_t *covered_from(planner *self, uint32_t column) {
    self->covered =
        array_reserve(self->covered, &self->covered_capacity, column + 1, sizeof(uint32_t));
    while (self->covered_count <= column)
        self->covered[self->covered_count++] = 0;
    return self->covered + column;
}

/* Makes columns of the run from a column on, as far as they are not known to be. */
static void cover_run(planner *self, uint32_t column, uint32_t length) {
    for (monomial m = self->columns.items[column]; !self->basis->table->overflowed; length--) {
        uint32_t *covered = covered_from(self, monomial_list_insert(&self->columns, m));
        if (*covered >= length)
            return;
        *covered = length;
        if (length == 1)
            return;
        m = monomial_next(self->basis->table, m);
    }
}

static void map_runs(planner *self, mapped_span span, monomial multiplier) {
    const poly_block *block = self->basis->blocks + span.block;
    const monomial *heads = block->run_starts != NULL ? span.map : block->support;
    for (uint32_t run = span.start; block->run_starts != NULL && run < span.end; run++)
        span.map[run] = block->support[block->run_starts[run]];
    monomials_multiply(span.map + span.start, self->basis->table, heads + span.start,
                       span.end - span.start, multiplier);
    for (uint32_t run = span.start; run < span.end; run++) {
        uint32_t column = span.map[run] = monomial_list_insert(&self->columns, span.map[run]);
        uint32_t length = block_run_length(block, run);
        if (length > 1 && (column >= self->covered_count || self->covered[column] < length))
            cover_run(self, column, length);
    }
}

/* Maps the runs that the group needs for one more row, and returns that row's span. */
static mapped_span join_group(planner *self, uint32_t g, uint32_t row) {
    group *joined = self->groups + g;
    const poly_block *block = self->basis->blocks + joined->span.block;
    mapped_span span = joined->span;
    span.start = FLINT_MIN(block_first_run(block, row), span.end);
    if (span.start >= joined->span.start)
        return span;
    map_runs(self, (mapped_span){span.block, span.start, joined->span.start, span.map},
             joined->multiplier);
    joined->span.start = span.start;
    return span;
}

static plan_load plan_part(planner *self, row_part part) {
    plan_load load = {.row = part.place.row,
                      .lane = part.lane,
                      .lead_column = NO_INDEX,
                      .coefficient = part.coefficient};
    if (part.place.block == NO_INDEX) {
        load.lead_column = monomial_list_insert(&self->columns, part.multiplier);
        return load;
    }
    const monomial *leads = self->basis->blocks[part.place.block].leads;
    if (leads != NULL && !part.tail_only)
        load.lead_column = monomial_list_insert(
            &self->columns,
            monomial_multiply(self->basis->table, leads[load.row], part.multiplier));
    load.span = join_group(self, find_group(self, part.place.block, part.multiplier), load.row);
    return load;
}

static void find_reducers(planner *self) {
    groebner_basis *basis = self->basis;
    for (size_t column = 0; column < self->columns.count; column++) {
        monomial m = self->columns.items[column];
        uint32_t element = column < self->options.output_count ? NO_INDEX : basis_reducer(basis, m);
        column_reducer reducer = {NO_INDEX, 0};
        if (element != NO_INDEX) {
            basis_element chosen = basis->elements[element];
            monomial multiplier = monomial_divide(basis->table, m, chosen.lead);
            reducer.group = find_group(self, chosen.place.block, multiplier);
            reducer.row = chosen.place.row;
            join_group(self, reducer.group, reducer.row);
            self->plan->reducer_count++;
        }
        self->reducers =
            array_reserve(self->reducers, &self->reducer_capacity, column + 1, sizeof reducer);
        self->reducers[column] = reducer;
    }
}

/* Past the table's degree limit products are void, and a run could reach beyond the columns. */
static void empty_spans(planner *self) {
    for (size_t g = 0; g < self->group_count; g++)
        self->groups[g].span.start = self->groups[g].span.end = 0;
    for (size_t l = 0; l < self->plan->load_count; l++)
        self->plan->loads[l].span = (mapped_span){0};
}

/* In decreasing order, a run's multiple takes adjacent columns. */
static monomial *order_columns(const planner *self) {
    monomial *order = array_copy(self->columns.items, self->columns.count, sizeof *order);
    if (self->group_count > 0 || self->options.outputs == NULL)
        monomials_sort_decreasing(order, self->columns.count, self->basis->table);
    return order;
}

static void list_outputs(planner *self, const monomial *order) {
    reduction_plan *plan = self->plan;
    plan->outputs = array_new(plan->output_count, sizeof(monomial));
    plan->output_columns = array_new(plan->output_count, sizeof(uint32_t));
    size_t count = self->options.output_count;
    for (uint32_t column = 0; column < self->columns.count; column++) {
        uint32_t found = monomial_list_place(&self->columns, order[column]);
        if (self->reducers[found].group != NO_INDEX)
            continue;
        size_t place = found < self->options.output_count ? found : count++;
        plan->outputs[place] = order[column];
        plan->output_columns[place] = column;
    }
}

static void renumber_columns(planner *self, const monomial *order) {
    reduction_plan *plan = self->plan;
    uint32_t *renumbered = array_new(plan->column_count, sizeof *renumbered);
    for (uint32_t column = 0; column < plan->column_count; column++)
        renumbered[monomial_list_place(&self->columns, order[column])] = column;
    for (size_t g = 0; g < self->group_count; g++) {
        mapped_span span = self->groups[g].span;
        for (size_t c = span.start; c < span.end; c++)
            span.map[c] = renumbered[span.map[c]];
    }
    for (size_t l = 0; l < plan->load_count; l++)
        if (plan->loads[l].lead_column != NO_INDEX)
            plan->loads[l].lead_column = renumbered[plan->loads[l].lead_column];
    flint_free(renumbered);
}

/* Lists the reducers group by group, and returns a pass for each group. */
static plan_pass *gather_reducers(planner *self, const monomial *order) {
    reduction_plan *plan = self->plan;
    plan_pass *passes = array_zeroed(self->group_count, sizeof *passes);
    for (size_t column = 0; column < plan->column_count; column++)
        if (self->reducers[column].group != NO_INDEX)
            passes[self->reducers[column].group].reducer_count++;
    for (uint32_t g = 0, first = 0; g < self->group_count; g++) {
        uint32_t count = passes[g].reducer_count;
        passes[g] = (plan_pass){self->groups[g].span, first, 0};
        first += count;
    }
    plan->reducer_rows = array_new(plan->reducer_count, sizeof(uint32_t));
    plan->reducer_columns = array_new(plan->reducer_count, sizeof(uint32_t));
    for (size_t column = 0; column < plan->column_count; column++) {
        column_reducer reducer = self->reducers[monomial_list_place(&self->columns, order[column])];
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
    planner self = {.plan = plan, .basis = basis, .options = options};
    for (size_t i = 0; i < options.output_count; i++)
        monomial_list_append(&self.columns, options.outputs[i]);
    for (size_t i = 0; i < rows->count; i++)
        plan->loads[i] = plan_part(&self, rows->parts[i]);
    find_reducers(&self);
    if (basis->table->overflowed)
        empty_spans(&self);
    plan->column_count = self.columns.count;
    plan->output_count = plan->column_count - plan->reducer_count;

    monomial *order = order_columns(&self);
    renumber_columns(&self, order);
    plan_pass *groups = gather_reducers(&self, order);
    plan_schedule(plan, groups, self.group_count, basis->blocks);
    list_outputs(&self, order);

    plan->maps = array_new(self.group_count, sizeof *plan->maps);
    for (; plan->map_count < self.group_count; plan->map_count++)
        plan->maps[plan->map_count] = self.groups[plan->map_count].span.map;

    flint_free(order);
    flint_free(groups);
    flint_free(self.covered);
    flint_free(self.reducers);
    flint_free(self.first_group);
    flint_free(self.groups);
    monomial_list_clear(&self.columns);
    monomial_list_clear(&self.multipliers);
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
