#include "solver/fglm/transition_matrix.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/fglm/krylov_step.h"
#include "solver/linalg/transpose.h"

enum { LEAST_STEPS = 3, MOST_STEPS = 24, LEAST_WINDOWS = 24, LEAST_POINTS = 12, POINT_UNIT = 8 };

/* The cost of moving an entry through a Krylov step and through a block of steps, in
 * multiplications. */
static const double STEP_OVERHEAD = 20, BLOCK_OVERHEAD = 60;

/* Relative to as many single steps. */
static double blocking_cost(const krylov_basis *chains, blocking chosen) {
    double rows = (double)(chains->chain_count + chains->extra_count),
           inner = (double)chains->chain_count;
    double steps = (double)chosen.steps, points = (double)chosen.points;
    double small = (steps * inner + (double)chosen.growers) / (double)chains->size;
    double large =
        (inner + points * (1 + inner / rows) + BLOCK_OVERHEAD) * points / (points - steps + 1);
    return small + large / (steps * (inner + STEP_OVERHEAD));
}

/* Of the chains that do not grow, only the first may be left, and each needs a grower to record it.
 */
blocking blocking_choose(const krylov_basis *chains) {
    blocking best = {0}, chosen = {LEAST_STEPS, chains->chain_count - 1, LEAST_POINTS};
    double least = 0.85;
    for (; chosen.steps <= MOST_STEPS; chosen.steps++) {
        while (chains->size - chains->starts[chosen.growers] < chosen.steps * chosen.growers)
            chosen.growers--;
        chosen.points = FLINT_MAX(LEAST_POINTS, round_up(2 * chosen.steps, POINT_UNIT));
        if (2 * chosen.growers < chains->chain_count || chosen.points > chains->mod->p ||
            chains->size < LEAST_WINDOWS * (chosen.points - chosen.steps))
            break;
        double cost = blocking_cost(chains, chosen);
        if (cost < least &&
            chains->size - chosen.steps * chosen.growers <= chains->starts[chosen.growers + 1]) {
            least = cost;
            best = chosen;
        }
    }
    return best;
}

typedef struct {
    const krylov_basis *chains;
    const chain_matrix *small;
    blocking chosen;
    size_t records; /* columns, before those that are copied from the end of the rows */
} small_start;

static void fill_small_rows(void *context, work_piece piece) {
    const small_start *start = context;
    const krylov_basis *chains = start->chains;
    const size_t copied = start->small->size - start->records;
    for (size_t row = piece.first; row < piece.end; row++) {
        residue *to = row_at(start->small->rows, row);
        memset(to, 0, start->records * sizeof *to);
        memcpy(to + start->records, row_at(chains->rows, row) + chains->size - copied,
               copied * sizeof *to);
        if (row >= start->chosen.growers && row < chains->chain_count)
            to[(row - start->chosen.growers) * start->chosen.steps] = chains->mod->p - 1;
    }
}

size_t blocking_first_column(const krylov_basis *chains, blocking chosen) {
    /* Cutting off the bottom of a chain spoils one more entry at each step. */
    size_t kept_end = chains->size - chosen.steps * chosen.growers;
    return FLINT_MAX(chains->starts[chosen.growers] + chosen.steps, kept_end) - chosen.steps;
}

/* The growing chains start with no entries, so that what they gain is the multiple of their own
 * relation in each row. Below that, the first few have room for the multiple of one other chain's.
 */
static void begin_small(krylov_basis *small, const krylov_basis *chains, blocking chosen) {
    const size_t others = chains->chain_count - chosen.growers,
                 count = chains->chain_count + chains->extra_count;
    size_t from = blocking_first_column(chains, chosen);
    size_t records = others * chosen.steps + (chosen.growers - others),
           copied = chains->size - from;
    uint32_t *lengths = array_new(chains->chain_count, sizeof *lengths);
    for (size_t c = 0; c < chains->chain_count; c++)
        if (c < chosen.growers)
            lengths[c] = c < others ? (uint32_t)chosen.steps : 1;
        else
            lengths[c] = chains->starts[c + 1] - FLINT_MAX(chains->starts[c], (uint32_t)from);
    chain_matrix matrix = {
        records + copied, chains->chain_count, lengths, {0}, chains->extra_count};
    chain_matrix_allocate(&matrix);
    run_ranges(threads_for(16 * (double)(count * matrix.size)), count, 4, fill_small_rows,
               &(small_start){chains, &matrix, chosen, records});
    krylov_basis_init(small, matrix, chains->mod);
    flint_free(lengths);
}

/* In the layout that a convolution takes. */
static residue *read_factors(const krylov_basis *small, size_t inputs, blocking chosen) {
    size_t count = small->chain_count + small->extra_count;
    uint32_t *columns = array_new(chosen.steps * inputs, sizeof *columns);
    for (size_t i = 0; i < inputs; i++) {
        size_t end = i < chosen.growers ? small->starts[i + 1]
                                        : small->starts[i - chosen.growers] + chosen.steps;
        for (size_t k = 0; k < chosen.steps; k++)
            columns[k * inputs + i] = (uint32_t)(end - 1 - k);
    }
    residue *factors = array_new(chosen.steps * inputs, count * sizeof *factors);
    matrix_transpose_columns((row_set){factors, count, NULL}, small->rows, count, columns,
                             chosen.steps * inputs);
    flint_free(columns);
    return factors;
}

void transition_matrix_find(transition_matrix *found, const krylov_basis *chains, blocking chosen) {
    found->size = chosen;
    krylov_basis small;
    begin_small(&small, chains, chosen);
    bool full_rank = true;
    for (size_t step = 0; step < chosen.steps && full_rank; step++)
        full_rank = krylov_step_full(&small, chosen.growers);
    found->chains_after = small.chain_count;
    krylov_basis_shrink(&small);
    if (full_rank)
        found->coefficients = read_factors(&small, chains->chain_count, chosen);
    krylov_basis_clear(&small);
    if (!full_rank)
        return;
    evaluation_tables_prepare(&found->tables, chosen.points, chains->mod);
    size_t count = chains->chain_count * (found->chains_after + chains->extra_count);
    found->values =
        convolution_evaluate(found->coefficients, chosen.steps, count, &found->tables, chains->mod);
}

void transition_matrix_reset(transition_matrix *factors) {
    flint_free(factors->coefficients);
    flint_free(factors->values);
    *factors = (transition_matrix){.tables = factors->tables};
}

void transition_matrix_clear(transition_matrix *factors) {
    transition_matrix_reset(factors);
    evaluation_tables_clear(&factors->tables);
}
