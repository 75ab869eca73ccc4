/* Finding a leap's factors is many small steps, which threads share badly. But it needs only the
 * last columns. Once those are done, one thread finds the next factors while the others go on with
 * the earlier columns. */
#include "solver/fglm/leap.h"

#include "solver/base/memory.h"
#include "solver/base/parallel.h"

typedef struct {
    const chain_basis *chains; /* as they are afterwards */
    leap_state *state;
    convolution task;
    size_t panels_left; /* they go from the last down */
    leap_size next;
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
            residue *row = row_at(task.new_rows, u);
            for (size_t c = first; c < end; c++)
                row[c] = residue_add(row[c], factors[(top - c) * stride + u], p);
        }
    }
}

static void run_panel(void *context, work_piece item) {
    const leap_run *run = context;
    size_t index = run->panels_left - item.end, length = run->state->panels.length;
    convolution_run_panel(&run->state->panels, index, item.worker);
    add_new_tops(run, index * length, (index + 1) * length);
}

static void look_ahead_or_run_panel(void *context, work_piece item) {
    const leap_run *run = context;
    if (item.first == 0)
        leap_factors_find(&run->state->next, run->chains, run->next);
    else
        run_panel(context, (work_piece){item.first - 1, item.first, item.worker});
}

static void run_panels(leap_run *run, int threads) {
    convolution_begin(&run->state->panels, &run->task, threads);
    run->next = threads > 1 ? leap_choose(run->chains) : (leap_size){0};
    size_t unneeded = run->next.steps > 0
                          ? leap_first_column(run->chains, run->next) / run->state->panels.length
                          : 0;
    run->panels_left = run->state->panels.count;
    run_items(threads, run->state->panels.count - unneeded, run_panel, run);
    run->panels_left = unneeded;
    if (unneeded > 0)
        run_items(threads, 1 + unneeded, look_ahead_or_run_panel, run);
}

static void apply_factors(chain_basis *chains, leap_state *state) {
    const leap_factors *factors = &state->now;
    const size_t count = factors->chains_after + chains->extra_count;
    const int threads = threads_for(128.0 * (double)(count * chains->size));
    convolution_piece *pieces = spread_chains(chains, factors->size);
    row_set new_rows = chain_basis_next_rows(chains, count, threads);
    leap_run run = {.chains = chains,
                    .state = state,
                    .task = {.rows = chains->rows,
                             .new_rows = new_rows,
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
    chain_basis_take_rows(chains, new_rows);
    run_panels(&run, threads);
    flint_free(pieces);
}

bool chain_basis_leap(chain_basis *chains, leap_state *state) {
    leap_size plan = chains->fell_short ? (leap_size){0} : leap_choose(chains);
    if (plan.steps == 0)
        return false;
    chain_basis_shrink(chains);
    if (state->next.size.steps > 0)
        *state = (leap_state){.now = state->next, .next = state->now, .panels = state->panels};
    else
        leap_factors_find(&state->now, chains, plan);
    bool full_rank = state->now.coefficients != NULL;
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
