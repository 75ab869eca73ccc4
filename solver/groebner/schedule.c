/* A topological sort. A reducer may run once no waiting reducer writes to its pivot column. Whole
 * groups go first; when none is ready, the group of the greatest waiting pivot is split, and that
 * pivot is always ready because reducers write only below their own. */
#include "solver/groebner/schedule.h"

#include "solver/base/memory.h"

typedef struct {
    uint32_t done;    /* reducers that have a pass */
    uint32_t blocked; /* reducers whose pivot column is still to be written */
} group_state;

/* Pivots are numbered in the order of their columns. */
typedef struct {
    uint32_t writers; /* groups that will still write to it */
    uint32_t reducer, group;
} pivot_state;

typedef struct {
    reduction_plan *plan;
    const plan_pass *groups;
    const poly_block *blocks;
    group_state *states;
    pivot_state *pivots;
    uint32_t *pivots_before; /* by column, and one more */
    uint32_t *ready;         /* a stack of groups with nothing blocked */
    size_t ready_count, pass_capacity;
} scheduler;

static pivot_state *pivot_of(const scheduler *self, uint32_t reducer) {
    return self->pivots + self->pivots_before[self->plan->reducer_columns[reducer]];
}

/* The first run of its block that the group's waiting reducers write. */
static uint32_t first_written(const scheduler *self, uint32_t g) {
    const plan_pass *group = self->groups + g;
    uint32_t done = self->states[g].done;
    if (done == group->reducer_count)
        return group->span.end;
    uint32_t row = self->plan->reducer_rows[group->first_reducer + done];
    return FLINT_MIN(block_first_run(self->blocks + group->span.block, row), group->span.end);
}

static inline void change_writers(scheduler *self, mapped_span span, int change) {
    const poly_block *block = self->blocks + span.block;
    const uint32_t *before = self->pivots_before;
    for (uint32_t run = span.start; run < span.end; run++) {
        uint32_t column = span.map[run], end = before[column + block_run_length(block, run)];
        for (uint32_t i = before[column]; i < end; i++) {
            pivot_state *pivot = self->pivots + i;
            pivot->writers += change;
            if (change < 0 && pivot->writers == 0 && --self->states[pivot->group].blocked == 0)
                self->ready[self->ready_count++] = pivot->group;
        }
    }
}

static void run_ready_prefix(scheduler *self, uint32_t g) {
    reduction_plan *plan = self->plan;
    const plan_pass *group = self->groups + g;
    plan_pass pass = {group->span, group->first_reducer + self->states[g].done, 0};
    pass.span.start = first_written(self, g);
    while (self->states[g].done < group->reducer_count &&
           pivot_of(self, pass.first_reducer + pass.reducer_count)->writers == 0) {
        pass.reducer_count++;
        self->states[g].done++;
    }
    mapped_span finished = pass.span;
    finished.end = first_written(self, g);
    change_writers(self, finished, -1);
    if (pass.reducer_count > 0 && pass.span.start < pass.span.end) {
        plan->passes =
            array_reserve(plan->passes, &self->pass_capacity, plan->pass_count + 1, sizeof pass);
        plan->passes[plan->pass_count++] = pass;
    }
}

static void count_dependences(scheduler *self, size_t group_count) {
    const reduction_plan *plan = self->plan;
    for (size_t reducer = 0; reducer < plan->reducer_count; reducer++)
        self->pivots_before[plan->reducer_columns[reducer] + 1] = 1;
    for (size_t column = 0; column < plan->column_count; column++)
        self->pivots_before[column + 1] += self->pivots_before[column];
    for (uint32_t g = 0; g < group_count; g++) {
        mapped_span written = self->groups[g].span;
        written.start = first_written(self, g);
        change_writers(self, written, 1);
    }
    for (uint32_t g = 0; g < group_count; g++) {
        for (uint32_t i = 0; i < self->groups[g].reducer_count; i++) {
            pivot_state *pivot = pivot_of(self, self->groups[g].first_reducer + i);
            pivot->reducer = self->groups[g].first_reducer + i;
            pivot->group = g;
            self->states[g].blocked += pivot->writers > 0;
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
                      .pivots = array_zeroed(plan->reducer_count, sizeof(pivot_state)),
                      .pivots_before = array_zeroed(plan->column_count + 1, sizeof(uint32_t)),
                      .ready = array_new(group_count, sizeof(uint32_t))};
    count_dependences(&self, group_count);
    for (size_t i = 0; i < plan->reducer_count; i++) {
        while (self.ready_count > 0)
            run_ready_prefix(&self, self.ready[--self.ready_count]);
        uint32_t g = self.pivots[i].group;
        if (self.pivots[i].reducer >= groups[g].first_reducer + self.states[g].done)
            run_ready_prefix(&self, g);
    }
    flint_free(self.states);
    flint_free(self.pivots);
    flint_free(self.pivots_before);
    flint_free(self.ready);
}
