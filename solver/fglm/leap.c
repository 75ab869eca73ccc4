/* Finding a leap's factors is many small steps, which threads share badly. But it needs only the
 * last columns. Once those are done, one thread finds the next factors while the others go on with
 * the earlier columns. */
#include "solver/fglm/leap.h"

#include <stdatomic.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"

/* The first leaps' scratch leaves holes in the heap. Beside a few long rows they are as large as
 * the matrix itself, and worth the page faults of handing them back. */
enum { TRIMMED_LEAPS = 4, LONG_ROWS = 4000, SMALL_MATRIX = 1 << 20 /* entries */ };

typedef struct {
    const chain_basis *chains; /* as they are afterwards */
    leap_state *state;
    convolution task;
    leap_size next;
    size_t needed; /* panels, from the last down, that the next factors depend on */
    atomic_size_t needed_done;
} leap_run;

/* Each row becomes one long polynomial, in which the new tops keep the chains apart. */
static convolution_piece *spread_chains(const chain_basis *chains, leap_size plan) {
    convolution_piece *pieces = array_new(plan.growers + 1, sizeof *pieces);
    for (size_t c = 0; c <= plan.growers; c++) {
        size_t start = chains->starts[c], exponent = start + c * plan.steps;
        pieces[c] = (convolution_piece){start, exponent,
                                        c < plan.growers ? chains->starts[c + 1] - start
                                                         : chains->size - exponent};
    }
    return pieces;
}

/* A relation is its chain's top times T, minus its row; the convolution covers only the rows. */
static void add_new_tops(const leap_run *run, size_t first_column, size_t end_column) {
    const convolution task = run->task;
    const size_t stride = task.inputs * task.new_count;
    const residue p = task.mod->p;
    for (size_t i = 0; i < run->state->now.size.growers; i++) {
        size_t top = run->chains->starts[i + 1] - 1;
        size_t first = FLINT_MAX(first_column, top + 1 - task.terms),
               end = FLINT_MIN(end_column, top + 1);
        const residue *factors = run->state->now.coefficients + i * task.new_count;
        for (size_t u = 0; first < end && u < task.new_count; u++) {
            residue *row = row_at(task.rows, u);
            for (size_t c = first; c < end; c++)
                row[c] = residue_add(row[c], factors[(top - c) * stride + u], p);
        }
    }
}

static void read_panel(void *context, work_piece item) {
    const convolution_panels *panels = &((const leap_run *)context)->state->panels;
    convolution_read_panel(panels, panels->count - item.end, item.worker);
}

static void write_panel(void *context, work_piece item) {
    leap_run *run = context;
    const convolution_panels *panels = &run->state->panels;
    size_t index = panels->count - item.end;
    convolution_write_panel(panels, index, item.worker);
    add_new_tops(run, index * panels->length, (index + 1) * panels->length);
    if (item.first < run->needed && ++run->needed_done == run->needed)
        leap_factors_find(&run->state->next, run->chains, run->next);
}

static void run_panels(leap_run *run, int threads) {
    convolution_panels *panels = &run->state->panels;
    convolution_begin(panels, &run->task, threads);
    run->next = threads > 1 ? leap_choose(run->chains) : (leap_size){0};
    size_t unneeded =
        run->next.steps > 0 ? leap_first_column(run->chains, run->next) / panels->length : 0;
    run->needed = unneeded > 0 ? panels->count - unneeded : 0;
    run_in_order(threads, panels->count, read_panel, write_panel, run);
}

static void apply_factors(chain_basis *chains, leap_state *state) {
    const leap_factors *factors = &state->now;
    const size_t count = factors->chains_after + chains->extra_count;
    const int threads = threads_for(128.0 * (double)(count * chains->size));
    convolution_piece *pieces = spread_chains(chains, factors->size);
    chain_basis_reserve_rows(chains, count);
    leap_run run = {.chains = chains,
                    .state = state,
                    .task = {.rows = chains->rows,
                             .old_count = chains->chain_count + chains->extra_count,
                             .inputs = chains->chain_count,
                             .new_count = count,
                             .raised = factors->size.growers,
                             .length = chains->size,
                             .pieces = pieces,
                             .piece_count = factors->size.growers + 1,
                             .terms = factors->size.steps,
                             .factor_values = factors->values,
                             .tables = &factors->tables,
                             .mod = chains->mod}};
    for (size_t c = 1; c <= factors->size.growers; c++)
        chains->starts[c] += (uint32_t)(c * factors->size.steps);
    chains->starts[factors->chains_after] = (uint32_t)chains->size;
    chains->chain_count = factors->chains_after;
    run_panels(&run, threads);
    flint_free(pieces);
}

bool chain_basis_leap(chain_basis *chains, leap_state *state) {
    leap_size plan = chains->fell_short ? (leap_size){0} : leap_choose(chains);
    if (plan.steps == 0)
        return false;
    chain_basis_shrink(chains);
    if (state->next.size.steps > 0)
        *state = (leap_state){state->next, state->now, state->panels, state->leaps};
    else
        leap_factors_find(&state->now, chains, plan);
    bool full_rank = state->now.coefficients != NULL;
    if (state->leaps++ < TRIMMED_LEAPS && chains->size >= LONG_ROWS &&
        chains->chain_count * chains->size < SMALL_MATRIX)
        memory_give_back();
    if (full_rank)
        apply_factors(chains, state);
    leap_factors_reset(&state->now);
    return full_rank;
}

void leap_state_clear(leap_state *state) {
    leap_factors_clear(&state->now);
    leap_factors_clear(&state->next);
    convolution_panels_clear(&state->panels);
}
