/* A topological sort. A reducer may run once no waiting reducer writes to its pivot column. Whole
 * groups go first; when none is ready, the group of the greatest waiting pivot is split, and that
 * pivot is always ready because reducers write only below their own. */
#include "solver/groebner/schedule.h"

#include "solver/base/memory.h"

typedef struct {
    uint32_t done;    /* reducers that have a pass */
    uint32_t blocked; /* reducers whose pivot column is still to be written */
} group_state;

typedef struct {
    reduction_plan *plan;
    const plan_pass *groups;
    const poly_block *blocks;
    group_state *states;
    uint32_t *writers;    /* by column: groups that will still write to it */
    uint32_t *reducer_of; /* by column */
    uint32_t *group_of;   /* by reducer */
    uint32_t *ready;      /* a stack of groups with nothing blocked */
    size_t ready_count, pass_capacity;
} scheduler;

/* The first column of its block that the group's waiting reducers write. */
static uint32_t first_written(const scheduler *self, uint32_t g) {
    const plan_pass *group = self->groups + g;
    uint32_t done = self->states[g].done;
    if (done == group->reducer_count)
        return group->span.end;
    uint32_t row = self->plan->reducer_rows[group->first_reducer + done];
    return FLINT_MIN(self->blocks[group->span.block].starts[row], group->span.end);
}

static void release_column(scheduler *self, uint32_t column) {
    if (--self->writers[column] > 0 || column < self->plan->output_count)
        return;
    uint32_t g = self->group_of[self->reducer_of[column]];
    if (--self->states[g].blocked == 0)
        self->ready[self->ready_count++] = g;
}

static void run_ready_prefix(scheduler *self, uint32_t g) {
    reduction_plan *plan = self->plan;
    const plan_pass *group = self->groups + g;
    plan_pass pass = {group->span, group->first_reducer + self->states[g].done, 0};
    pass.span.start = first_written(self, g);
    while (self->states[g].done < group->reducer_count &&
           self->writers[plan->reducer_columns[pass.first_reducer + pass.reducer_count]] == 0) {
        pass.reducer_count++;
        self->states[g].done++;
    }
    for (uint32_t c = pass.span.start, end = first_written(self, g); c < end; c++)
        release_column(self, pass.span.map[c]);
    if (pass.reducer_count > 0 && pass.span.start < pass.span.end) {
        plan->passes =
            array_reserve(plan->passes, &self->pass_capacity, plan->pass_count + 1, sizeof pass);
        plan->passes[plan->pass_count++] = pass;
    }
}

static void count_dependences(scheduler *self, size_t group_count) {
    const reduction_plan *plan = self->plan;
    for (uint32_t g = 0; g < group_count; g++)
        for (uint32_t c = first_written(self, g); c < self->groups[g].span.end; c++)
            self->writers[self->groups[g].span.map[c]]++;
    for (uint32_t g = 0; g < group_count; g++) {
        for (uint32_t i = 0; i < self->groups[g].reducer_count; i++) {
            uint32_t reducer = self->groups[g].first_reducer + i;
            self->group_of[reducer] = g;
            self->reducer_of[plan->reducer_columns[reducer]] = reducer;
            self->states[g].blocked += self->writers[plan->reducer_columns[reducer]] > 0;
        }
        if (self->states[g].blocked == 0)
            self->ready[self->ready_count++] = g;
    }
}

void plan_schedule(reduction_plan *plan, const plan_pass *groups, size_t group_count,
                   const poly_block *blocks) {
    scheduler self = {.plan = plan,
                      .groups = groups,
                      .blocks = blocks,
                      .states = array_zeroed(group_count, sizeof(group_state)),
                      .writers = array_zeroed(plan->column_count, sizeof(uint32_t)),
                      .reducer_of = array_new(plan->column_count, sizeof(uint32_t)),
                      .group_of = array_new(plan->reducer_count, sizeof(uint32_t)),
                      .ready = array_new(group_count, sizeof(uint32_t))};
    count_dependences(&self, group_count);
    for (size_t column = plan->output_count; column < plan->column_count; column++) {
        while (self.ready_count > 0)
            run_ready_prefix(&self, self.ready[--self.ready_count]);
        uint32_t reducer = self.reducer_of[column], g = self.group_of[reducer];
        if (reducer >= groups[g].first_reducer + self.states[g].done)
            run_ready_prefix(&self, g);
    }
    flint_free(self.states);
    flint_free(self.writers);
    flint_free(self.reducer_of);
    flint_free(self.group_of);
    flint_free(self.ready);
}
