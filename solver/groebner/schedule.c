/* A topological sort. A reducer may run once no waiting reducer writes to its pivot column. Whole
 * groups go first; when none is ready, the group of the greatest waiting pivot is split, and that
 * pivot is always ready because reducers write only below their own. */
#include "solver/groebner/schedule.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"

enum { GROUP_GRAIN = 16, COUNTING_COST = 32 /* of a run, in multiplications */ };

typedef struct {
    uint32_t done;    /* reducers that have a pass */
    uint32_t blocked; /* reducers whose pivot column is still to be written */
} group_state;

typedef struct {
    uint32_t reducer, group; /* NO_INDEX for an output */
} pivot_owner;

typedef struct {
    symbolic_matrix *symbolic;
    const reducer_pass *groups;
    const poly_block *blocks;
    group_state *states;
    /* These go by column. */
    uint32_t *writers; /* groups that will still write to it, if it is a pivot */
    pivot_owner *owners;
    uint32_t *next_pivot; /* at it or after it; there is one more entry */
    uint32_t *ready;      /* a stack of groups with nothing blocked */
    size_t ready_count, pass_capacity;
} scheduler;

/* The first run of its block that the group's waiting reducers write. */
static uint32_t first_written(const scheduler *self, uint32_t g) {
    const reducer_pass *group = self->groups + g;
    uint32_t done = self->states[g].done;
    if (done == group->reducer_count)
        return group->span.end;
    uint32_t row = self->symbolic->reducer_rows[group->first_reducer + done];
    return FLINT_MIN(block_first_run(self->blocks + group->span.block, row), group->span.end);
}

static void unblock(scheduler *self, uint32_t column) {
    uint32_t g = self->owners[column].group;
    if (g != NO_INDEX && --self->states[g].blocked == 0)
        self->ready[self->ready_count++] = g;
}

static inline void change_writers(scheduler *self, uint32_t *writers, mapped_span span,
                                  int change) {
    const poly_block *block = self->blocks + span.block;
    const uint32_t *next_pivot = self->next_pivot, *starts = block->run_starts;
    for (size_t run = span.start; starts == NULL && run < span.end; run++)
        if ((writers[span.map[run]] += change) == 0 && change < 0)
            unblock(self, span.map[run]);
    for (size_t run = span.start; starts != NULL && run < span.end; run++) {
        uint32_t end = span.map[run] + starts[run + 1] - starts[run];
        for (uint32_t c = next_pivot[span.map[run]]; c < end; c = next_pivot[c + 1])
            if ((writers[c] += change) == 0 && change < 0)
                unblock(self, c);
    }
}

static void run_ready_prefix(scheduler *self, uint32_t g) {
    symbolic_matrix *symbolic = self->symbolic;
    const reducer_pass *group = self->groups + g;
    reducer_pass pass = {group->span, group->first_reducer + self->states[g].done, 0};
    pass.span.start = first_written(self, g);
    while (self->states[g].done < group->reducer_count &&
           self->writers[symbolic->reducer_columns[pass.first_reducer + pass.reducer_count]] == 0) {
        pass.reducer_count++;
        self->states[g].done++;
    }
    mapped_span finished = pass.span;
    finished.end = first_written(self, g);
    change_writers(self, self->writers, finished, -1);
    if (pass.reducer_count > 0 && pass.span.start < pass.span.end) {
        symbolic->passes = array_reserve(symbolic->passes, &self->pass_capacity,
                                         symbolic->pass_count + 1, sizeof pass);
        symbolic->passes[symbolic->pass_count++] = pass;
    }
}

static void find_pivots(scheduler *self, size_t group_count) {
    const symbolic_matrix *symbolic = self->symbolic;
    for (size_t column = 0; column < symbolic->column_count; column++)
        self->owners[column] = (pivot_owner){NO_INDEX, NO_INDEX};
    for (uint32_t g = 0; g < group_count; g++)
        for (uint32_t i = 0, first = self->groups[g].first_reducer;
             i < self->groups[g].reducer_count; i++)
            self->owners[symbolic->reducer_columns[first + i]] = (pivot_owner){first + i, g};
    self->next_pivot[symbolic->column_count] = (uint32_t)symbolic->column_count;
    for (uint32_t c = (uint32_t)symbolic->column_count; c-- > 0;)
        self->next_pivot[c] = self->owners[c].group != NO_INDEX ? c : self->next_pivot[c + 1];
}

static void count_writers_of_groups(void *context, work_piece piece) {
    scheduler *self = context;
    for (size_t g = piece.first; g < piece.end; g++) {
        mapped_span written = self->groups[g].span;
        written.start = first_written(self, (uint32_t)g);
        change_writers(self, self->writers + piece.worker * self->symbolic->column_count, written,
                       1);
    }
}

/* Each thread counts in an array of its own. */
static void count_writers(scheduler *self, size_t group_count) {
    const size_t columns = self->symbolic->column_count;
    size_t runs = 0;
    for (size_t g = 0; g < group_count; g++)
        runs += self->groups[g].span.end - self->groups[g].span.start;
    size_t threads = threads_for(COUNTING_COST * (double)runs);
    threads = FLINT_MIN(threads, 1 + runs / (1 + 8 * columns));
    self->writers = array_zeroed(threads * columns, sizeof(uint32_t));
    run_ranges((int)threads, group_count, GROUP_GRAIN, count_writers_of_groups, self);
    for (size_t worker = 1; worker < threads; worker++)
        for (size_t c = 0; c < columns; c++)
            self->writers[c] += self->writers[worker * columns + c];
    for (size_t c = self->next_pivot[0]; c < columns; c = self->next_pivot[c + 1])
        self->states[self->owners[c].group].blocked += self->writers[c] > 0;
    for (uint32_t g = 0; g < group_count; g++)
        if (self->states[g].blocked == 0)
            self->ready[self->ready_count++] = g;
}

void schedule_passes(symbolic_matrix *symbolic, const reducer_pass *groups, size_t group_count,
                     const poly_block *blocks) {
    scheduler self = {.symbolic = symbolic,
                      .groups = groups,
                      .blocks = blocks,
                      .states = array_zeroed(group_count, sizeof(group_state)),
                      .owners = array_new(symbolic->column_count, sizeof(pivot_owner)),
                      .next_pivot = array_new(symbolic->column_count + 1, sizeof(uint32_t)),
                      .ready = array_new(group_count, sizeof(uint32_t))};
    find_pivots(&self, group_count);
    count_writers(&self, group_count);
    for (size_t c = self.next_pivot[0]; c < symbolic->column_count; c = self.next_pivot[c + 1]) {
        while (self.ready_count > 0)
            run_ready_prefix(&self, self.ready[--self.ready_count]);
        uint32_t g = self.owners[c].group;
        if (self.owners[c].reducer >= groups[g].first_reducer + self.states[g].done)
            run_ready_prefix(&self, g);
    }
    for (size_t g = 0; g < group_count; g++)
        ASSERT(self.states[g].done == groups[g].reducer_count);
    flint_free(self.states);
    flint_free(self.writers);
    flint_free(self.owners);
    flint_free(self.next_pivot);
    flint_free(self.ready);
}
