#include "solver/fglm/leap_factors.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/fglm/exchange.h"
#include "solver/linalg/transpose.h"

enum { LEAST_STEPS = 3, MOST_STEPS = 24, LEAST_WINDOWS = 24, LEAST_POINTS = 12, POINT_UNIT = 8 };

/* The cost of moving an entry through an exchange and through a leap, in multiplications. */
static const double EXCHANGE_OVERHEAD = 20, LEAP_OVERHEAD = 60;

/* Relative to as many single exchanges. */
static double leap_cost(const chain_basis *chains, leap_size plan) {
    double rows = (double)(chains->chain_count + chains->extra_count),
           inner = (double)chains->chain_count;
    double steps = (double)plan.steps, points = (double)plan.points;
    double small = (steps * inner + (double)plan.growers) / (double)chains->size;
    double large =
        (inner + points * (1 + inner / rows) + LEAP_OVERHEAD) * points / (points - steps + 1);
    return small + large / (steps * (inner + EXCHANGE_OVERHEAD));
}

/* Of the chains that do not grow, only the first may be left, and each needs a grower to record it.
 */
leap_size leap_choose(const chain_basis *chains) {
    leap_size best = {0}, plan = {LEAST_STEPS, chains->chain_count - 1, LEAST_POINTS};
    double least = 0.85;
    for (; plan.steps <= MOST_STEPS; plan.steps++) {
        while (chains->size - chains->starts[plan.growers] < plan.steps * plan.growers)
            plan.growers--;
        plan.points = FLINT_MAX(LEAST_POINTS, round_up(2 * plan.steps, POINT_UNIT));
        if (2 * plan.growers < chains->chain_count || plan.points > chains->mod->p ||
            chains->size < LEAST_WINDOWS * (plan.points - plan.steps))
            break;
        double cost = leap_cost(chains, plan);
        if (cost < least &&
            chains->size - plan.steps * plan.growers <= chains->starts[plan.growers + 1]) {
            least = cost;
            best = plan;
        }
    }
    return best;
}

typedef struct {
    const chain_basis *chains;
    const chain_matrix *small;
    leap_size plan;
    size_t records; /* columns, before those that are copied from the end of the rows */
} small_start;

static void fill_small_rows(void *context, work_piece piece) {
    const small_start *start = context;
    const chain_basis *chains = start->chains;
    const size_t copied = start->small->size - start->records;
    for (size_t row = piece.first; row < piece.end; row++) {
        residue *to = row_at(start->small->rows, row);
        memset(to, 0, start->records * sizeof *to);
        memcpy(to + start->records, row_at(chains->rows, row) + chains->size - copied,
               copied * sizeof *to);
        if (row >= start->plan.growers && row < chains->chain_count)
            to[(row - start->plan.growers) * start->plan.steps] = chains->mod->p - 1;
    }
}

size_t leap_first_column(const chain_basis *chains, leap_size plan) {
    /* Cutting off the bottom of a chain spoils one more entry at each step. */
    size_t kept_end = chains->size - plan.steps * plan.growers;
    return FLINT_MAX(chains->starts[plan.growers] + plan.steps, kept_end) - plan.steps;
}

/* The growing chains start with no entries, so that what they gain is the multiple of their own
 * relation in each row. Below that, the first few have room for the multiple of one other chain's.
 */
static void begin_small(chain_basis *small, const chain_basis *chains, leap_size plan) {
    const size_t others = chains->chain_count - plan.growers,
                 count = chains->chain_count + chains->extra_count;
    size_t from = leap_first_column(chains, plan);
    size_t records = others * plan.steps + (plan.growers - others), copied = chains->size - from;
    uint32_t *lengths = array_new(chains->chain_count, sizeof *lengths);
    for (size_t c = 0; c < chains->chain_count; c++)
        if (c < plan.growers)
            lengths[c] = c < others ? (uint32_t)plan.steps : 1;
        else
            lengths[c] = chains->starts[c + 1] - FLINT_MAX(chains->starts[c], (uint32_t)from);
    chain_matrix matrix = {
        records + copied, chains->chain_count, lengths, {0}, chains->extra_count};
    chain_matrix_allocate(&matrix);
    run_ranges(threads_for(16 * (double)(count * matrix.size)), count, 4, fill_small_rows,
               &(small_start){chains, &matrix, plan, records});
    chain_basis_init(small, matrix, chains->mod);
    flint_free(lengths);
}

/* In the layout that a convolution takes. */
static residue *read_factors(const chain_basis *small, size_t inputs, leap_size plan) {
    size_t count = small->chain_count + small->extra_count;
    uint32_t *columns = array_new(plan.steps * inputs, sizeof *columns);
    for (size_t i = 0; i < inputs; i++) {
        size_t end =
            i < plan.growers ? small->starts[i + 1] : small->starts[i - plan.growers] + plan.steps;
        for (size_t k = 0; k < plan.steps; k++)
            columns[k * inputs + i] = (uint32_t)(end - 1 - k);
    }
    residue *factors = array_new(plan.steps * inputs, count * sizeof *factors);
    matrix_transpose_columns((row_set){factors, count, NULL}, small->rows, count, columns,
                             plan.steps * inputs);
    flint_free(columns);
    return factors;
}

void leap_factors_find(leap_factors *found, const chain_basis *chains, leap_size plan) {
    found->size = plan;
    chain_basis small;
    begin_small(&small, chains, plan);
    bool full_rank = true;
    for (size_t step = 0; step < plan.steps && full_rank; step++)
        full_rank = chain_basis_grow(&small, plan.growers);
    found->chains_after = small.chain_count;
    chain_basis_shrink(&small);
    if (full_rank)
        found->coefficients = read_factors(&small, chains->chain_count, plan);
    chain_basis_clear(&small);
    if (!full_rank)
        return;
    evaluation_tables_prepare(&found->tables, plan.points, chains->mod);
    size_t count = chains->chain_count * (found->chains_after + chains->extra_count);
    found->values =
        convolution_evaluate(found->coefficients, plan.steps, count, &found->tables, chains->mod);
}

void leap_factors_reset(leap_factors *factors) {
    flint_free(factors->coefficients);
    flint_free(factors->values);
    *factors = (leap_factors){.tables = factors->tables};
}

void leap_factors_clear(leap_factors *factors) {
    leap_factors_reset(factors);
    evaluation_tables_clear(&factors->tables);
}
