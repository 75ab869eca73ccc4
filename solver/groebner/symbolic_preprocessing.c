/* In waves: the new columns choose reducers, and then the groups that grew find new columns. */
#include "solver/groebner/symbolic_preprocessing.h"

#include "solver/base/memory.h"

typedef struct {
    preprocessing *found;
    groebner_basis *basis;
    symbolic_options options;
    size_t reducer_capacity, group_capacity;
    uint32_t *covered; /* by column: the length of a run from it that is known to be all columns */
    size_t covered_count, covered_capacity;
    monomial_list multipliers;
    uint32_t *first_group; /* for each multiplier */
    size_t first_group_capacity;
    uint32_t *growing; /* groups that want more runs */
    size_t growing_count, growing_capacity;
} explorer;

static uint32_t runs_of_least_degree(const explorer *self, const poly_block *block,
                                     monomial multiplier) {
    const monomial_table *table = self->basis->table;
    uint32_t added = monomial_degree(table, multiplier), high = block->run_count;
    uint32_t low = added >= self->options.least_degree ? high : 0;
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

static uint32_t known_group(const explorer *self, uint32_t block, monomial multiplier) {
    const reducer_group *groups = self->found->groups;
    uint32_t place = monomial_list_place(&self->multipliers, multiplier);
    uint32_t g = place != NO_INDEX ? self->first_group[place] : NO_INDEX;
    /* Generators may fill thousands of blocks. Their rows come together, so the newest will do. */
    while (g != NO_INDEX && groups[g].span.block != block)
        g = self->basis->blocks[block].leads != NULL ? groups[g].next : NO_INDEX;
    return g;
}

static uint32_t add_group(explorer *self, uint32_t block, monomial multiplier) {
    preprocessing *found = self->found;
    size_t known = self->multipliers.count;
    uint32_t place = monomial_list_insert(&self->multipliers, multiplier);
    self->first_group =
        array_reserve(self->first_group, &self->first_group_capacity, place + 1, sizeof(uint32_t));
    uint32_t end = runs_of_least_degree(self, self->basis->blocks + block, multiplier);
    found->groups = array_reserve(found->groups, &self->group_capacity, found->group_count + 1,
                                  sizeof(reducer_group));
    found->groups[found->group_count] =
        (reducer_group){.span = {block, end, end, array_new(end, sizeof(uint32_t))},
                        .wanted = end,
                        .multiplier = multiplier,
                        .next = place == known ? NO_INDEX : self->first_group[place]};
    return self->first_group[place] = (uint32_t)found->group_count++;
}

/* Returns the group, which will have the row's runs after the next grow_groups. */
static uint32_t join_group(explorer *self, block_place place, monomial multiplier) {
    uint32_t g = known_group(self, place.block, multiplier);
    if (g == NO_INDEX)
        g = add_group(self, place.block, multiplier);
    reducer_group *group = self->found->groups + g;
    uint32_t start = block_first_run(self->basis->blocks + place.block, place.row);
    if (start < group->wanted && group->wanted == group->span.start) {
        self->growing = array_reserve(self->growing, &self->growing_capacity,
                                      self->growing_count + 1, sizeof g);
        self->growing[self->growing_count++] = g;
    }
    group->wanted = FLINT_MIN(group->wanted, start);
    return g;
}

static uint32_t *covered_from(explorer *self, uint32_t column) {
    if (column >= self->covered_capacity)
        self->covered =
            array_reserve(self->covered, &self->covered_capacity, column + 1, sizeof(uint32_t));
    while (self->covered_count <= column)
        self->covered[self->covered_count++] = 0;
    return self->covered + column;
}

/* Makes columns of the run from `m` on, as far as they are not known to be. */
static void cover_run(explorer *self, monomial m, uint32_t length) {
    for (;; length--) {
        uint32_t *covered = covered_from(self, monomial_list_insert(&self->found->columns, m));
        if (*covered >= length)
            return;
        *covered = length;
        if (length == 1 || self->basis->table->overflowed)
            return;
        m = monomial_next(self->basis->table, m);
    }
}

static void multiply_support(const explorer *self, mapped_span span, monomial multiplier) {
    const poly_block *block = self->basis->blocks + span.block;
    const monomial *heads = block->run_starts != NULL ? span.map : block->support;
    for (uint32_t run = span.start; block->run_starts != NULL && run < span.end; run++)
        span.map[run] = block->support[block->run_starts[run]];
    monomials_multiply(span.map + span.start, self->basis->table, heads + span.start,
                       span.end - span.start, multiplier);
}

/* The group whose multiplier is one variable less, or NULL. */
static reducer_group *find_parent(const explorer *self, const reducer_group *group,
                                  size_t *variable) {
    monomial_table *table = self->basis->table;
    /* Under a least degree, the parent's runs would end sooner. */
    if (self->options.least_degree > 0 || monomial_degree(table, group->multiplier) < 2)
        return NULL;
    *variable = monomial_last_variable(table, group->multiplier);
    uint32_t g = known_group(self, group->span.block,
                             monomial_find_divided(table, group->multiplier, *variable));
    return g != NO_INDEX ? self->found->groups + g : NULL;
}

static void grow_group(explorer *self, reducer_group *group) {
    const mapped_span added = {group->span.block, group->wanted, group->span.start,
                               group->span.map};
    if (added.start == added.end)
        return;
    mapped_span rest = added;
    size_t variable = 0;
    reducer_group *parent = find_parent(self, group, &variable);
    if (parent != NULL) {
        grow_group(self, parent);
        rest.end = FLINT_MIN(added.end, FLINT_MAX(added.start, parent->span.start));
        monomials_times_variable(added.map + rest.end, self->basis->table,
                                 parent->span.map + rest.end, added.end - rest.end, variable);
    }
    multiply_support(self, rest, group->multiplier);
    group->span.start = added.start;

    const poly_block *block = self->basis->blocks + added.block;
    if (block->run_starts == NULL)
        monomial_list_insert_all(&self->found->columns, added.map + added.start,
                                 added.end - added.start);
    for (uint32_t run = added.start; block->run_starts != NULL && run < added.end; run++)
        cover_run(self, added.map[run], block_run_length(block, run));
}

static void grow_groups(explorer *self) {
    for (size_t i = 0; i < self->growing_count; i++)
        grow_group(self, self->found->groups + self->growing[i]);
    self->growing_count = 0;
}

static row_load load_of_part(explorer *self, row_part part) {
    row_load load = {.row = part.place.row,
                     .lane = part.lane,
                     .lead_column = part.multiplier,
                     .coefficient = part.coefficient};
    if (part.place.block != NO_INDEX) {
        const poly_block *block = self->basis->blocks + part.place.block;
        load.lead_column =
            block->leads != NULL && !part.tail_only
                ? monomial_multiply(self->basis->table, block->leads[load.row], part.multiplier)
                : NO_INDEX;
        uint32_t g = join_group(self, part.place, part.multiplier);
        load.span = self->found->groups[g].span;
        load.span.start = FLINT_MIN(block_first_run(block, load.row), load.span.end);
    }
    if (load.lead_column != NO_INDEX)
        monomial_list_insert(&self->found->columns, load.lead_column);
    return load;
}

static column_reducer choose_reducer(explorer *self, monomial m) {
    uint32_t element = basis_reducer(self->basis, m);
    if (element == NO_INDEX)
        return (column_reducer){NO_INDEX, 0};
    self->found->reducer_count++;
    block_place place = self->basis->elements[element].place;
    return (column_reducer){join_group(self, place, basis_multiplier(self->basis, m)), place.row};
}

void symbolic_preprocessing(preprocessing *found, row_load *loads, groebner_basis *basis,
                            const row_list *rows, symbolic_options options) {
    *found = (preprocessing){0};
    explorer self = {.found = found, .basis = basis, .options = options};
    for (size_t i = 0; i < options.output_count; i++)
        monomial_list_append(&found->columns, options.outputs[i]);
    for (size_t i = 0; i < rows->count; i++)
        loads[i] = load_of_part(&self, rows->parts[i]);
    grow_groups(&self);
    for (size_t column = 0; column < found->columns.count; grow_groups(&self)) {
        found->reducers = array_reserve(found->reducers, &self.reducer_capacity,
                                        found->columns.count, sizeof(column_reducer));
        for (; column < found->columns.count; column++)
            found->reducers[column] = column < options.output_count
                                          ? (column_reducer){NO_INDEX, 0}
                                          : choose_reducer(&self, found->columns.items[column]);
    }
    flint_free(self.covered);
    flint_free(self.first_group);
    flint_free(self.growing);
    monomial_list_clear(&self.multipliers);
}

void preprocessing_clear(preprocessing *found) {
    monomial_list_clear(&found->columns);
    flint_free(found->reducers);
    flint_free(found->groups);
}
