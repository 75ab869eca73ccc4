/* Finding a transition matrix takes many small steps, which threads share badly. But it needs
 * only the last columns. Once those are done, one thread finds the next factors while the others go
 * on with the earlier columns. */
#include "solver/fglm/blocked_steps.h"

#include <stdatomic.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"

/* The first blocks' scratch leaves holes in the heap. Beside a few long rows they are as
 * large as the matrix itself, and worth the page faults of handing them back. */
enum { TRIMMED_BLOCKS = 4, LONG_ROWS = 4000, SMALL_MATRIX = 1 << 20 /* entries */ };

typedef struct {
    const krylov_basis *chains; /* as they are afterwards */
    blocked_steps *state;
    convolution task;
    blocking next;
    size_t needed; /* panels, from the last down, that the next factors depend on */
    atomic_size_t needed_done;
} blocked_run;

/* Each row becomes one long polynomial, in which the new tops keep the chains apart. */
static convolution_piece *spread_chains(const krylov_basis *chains, blocking chosen) {
    convolution_piece *pieces = array_new(chosen.growers + 1, sizeof *pieces);
    for (size_t c = 0; c <= chosen.growers; c++) {
        size_t start = chains->starts[c], exponent = start + c * chosen.steps;
        pieces[c] = (convolution_piece){start, exponent,
                                        c < chosen.growers ? chains->starts[c + 1] - start
                                                           : chains->size - exponent};
    }
    return pieces;
}

/* A relation is its chain's top times T, minus its row; the convolution covers only the rows. */
static void add_new_tops(const blocked_run *run, size_t first_column, size_t end_column) {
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
    const convolution_panels *panels = &((const blocked_run *)context)->state->panels;
    convolution_read_panel(panels, panels->count - item.end, item.worker);
}

static void write_panel(void *context, work_piece item) {
    blocked_run *run = context;
    const convolution_panels *panels = &run->state->panels;
    size_t index = panels->count - item.end;
    convolution_write_panel(panels, index, item.worker);
    add_new_tops(run, index * panels->length, (index + 1) * panels->length);
    if (item.first < run->needed && ++run->needed_done == run->needed)
        transition_matrix_find(&run->state->next, run->chains, run->next);
}

static void run_panels(blocked_run *run, int threads) {
    convolution_panels *panels = &run->state->panels;
    convolution_begin(panels, &run->task, threads);
    run->next = threads > 1 ? blocking_choose(run->chains) : (blocking){0};
    size_t unneeded =
        run->next.steps > 0 ? blocking_first_column(run->chains, run->next) / panels->length : 0;
    run->needed = unneeded > 0 ? panels->count - unneeded : 0;
    run_in_order(threads, panels->count, read_panel, write_panel, run);
}

static void apply_factors(krylov_basis *chains, blocked_steps *state) {
    const transition_matrix *factors = &state->now;
    const size_t count = factors->chains_after + chains->extra_count;
    const int threads = threads_for(128.0 * (double)(count * chains->size));
    convolution_piece *pieces = spread_chains(chains, factors->size);
    krylov_basis_reserve_rows(chains, count);
    blocked_run run = {.chains = chains,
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

bool krylov_blocked_steps(krylov_basis *chains, blocked_steps *state) {
    blocking chosen = chains->fell_short ? (blocking){0} : blocking_choose(chains);
    if (chosen.steps == 0)
        return false;
    krylov_basis_shrink(chains);
    if (state->next.size.steps > 0)
        *state = (blocked_steps){state->next, state->now, state->panels, state->blocks};
    else
        transition_matrix_find(&state->now, chains, chosen);
    bool full_rank = state->now.coefficients != NULL;
    if (state->blocks++ < TRIMMED_BLOCKS && chains->size >= LONG_ROWS &&
        chains->chain_count * chains->size < SMALL_MATRIX)
        memory_give_back();
    if (full_rank)
        apply_factors(chains, state);
    transition_matrix_reset(&state->now);
    return full_rank;
}

void blocked_steps_clear(blocked_steps *state) {
    transition_matrix_clear(&state->now);
    transition_matrix_clear(&state->next);
    convolution_panels_clear(&state->panels);
}
