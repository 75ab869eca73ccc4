#include "solver/fglm/leap.h"

#include <string.h>

#include "solver/base/memory.h"

enum {
    LEAST_STEPS = 3,
    MOST_STEPS = 24,
    LEAST_WINDOWS = 24,
    LEAST_POINTS = 12,
    LARGE_DRAFTS = 1 << 20
};

/* The cost of moving an entry through an exchange and through a leap, in multiplications. */
static const double EXCHANGE_OVERHEAD = 20, LEAP_OVERHEAD = 60;

typedef struct {
    size_t steps, growers, points;
} leap;

/* Relative to as many single exchanges. */
static double leap_cost(const chain_basis *chains, leap plan) {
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
static leap choose_leap(const chain_basis *chains) {
    leap best = {0}, plan = {LEAST_STEPS, chains->chain_count - 1, LEAST_POINTS};
    double least = 0.85;
    for (; plan.steps <= MOST_STEPS; plan.steps++) {
        while (chains->size - chains->starts[plan.growers] < plan.steps * plan.growers)
            plan.growers--;
        if (plan.steps > plan.points / 2)
            plan.points *= 2;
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

/* The growing chains start with no entries, so that what they gain is the multiple of their own
 * relation in each row. Below that, the first few have room for the multiple of one other chain's.
 */
static void begin_small(chain_basis *small, const chain_basis *chains, leap plan) {
    const size_t others = chains->chain_count - plan.growers,
                 count = chains->chain_count + chains->extra_count;
    /* Cutting off the bottom of a chain spoils one more entry at each step. */
    size_t kept_end = chains->size - plan.steps * plan.growers;
    size_t from = FLINT_MAX(chains->starts[plan.growers] + plan.steps, kept_end) - plan.steps;
    size_t records = others * plan.steps + (plan.growers - others), copied = chains->size - from;
    uint32_t *lengths = array_new(chains->chain_count, sizeof *lengths);
    for (size_t c = 0; c < chains->chain_count; c++)
        if (c < plan.growers)
            lengths[c] = c < others ? (uint32_t)plan.steps : 1;
        else
            lengths[c] = chains->starts[c + 1] - FLINT_MAX(chains->starts[c], (uint32_t)from);
    chain_matrix matrix = {records + copied, chains->chain_count, lengths,
                           array_new(count, (records + copied) * sizeof(residue)),
                           chains->extra_count};
    for (size_t row = 0; row < count; row++) {
        residue *to = matrix.rows + row * matrix.size;
        memset(to, 0, records * sizeof *to);
        memcpy(to + records, row_at(chains->rows, row) + from, copied * sizeof *to);
        if (row >= plan.growers && row < chains->chain_count)
            to[(row - plan.growers) * plan.steps] = chains->mod->p - 1;
    }
    chain_basis_init(small, matrix, chains->mod);
    flint_free(lengths);
}

/* In the layout that a convolution takes. */
static residue *read_factors(const chain_basis *small, size_t inputs, leap plan) {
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

/* Each row becomes one long polynomial, in which the new tops keep the chains apart. */
static uint32_t *spread_columns(const chain_basis *chains, leap plan) {
    uint32_t *columns = array_new(chains->size, sizeof *columns), *next = columns, old = 0;
    for (size_t c = 0; c < plan.growers; c++) {
        while (old < chains->starts[c + 1])
            *next++ = old++;
        for (size_t k = 0; k < plan.steps; k++)
            *next++ = (uint32_t)chains->size;
    }
    while (next < columns + chains->size)
        *next++ = old++;
    return columns;
}

typedef struct {
    const chain_basis *chains;
    const convolution *task;
    size_t growers;
} new_tops;

/* A relation is its chain's top times T, minus its row; the convolution covers only the rows. */
static void add_new_tops(void *context, size_t part, size_t parts) {
    const new_tops *tops = context;
    const convolution task = *tops->task;
    const residue p = tops->chains->mod->p;
    for (size_t u = task.new_count * part / parts; u < task.new_count * (part + 1) / parts; u++)
        for (size_t i = 0; i < tops->growers; i++) {
            residue *top = row_at(task.rows, u) + tops->chains->starts[i + 1] - 1;
            for (size_t k = 0; k < task.terms; k++, top--)
                *top =
                    residue_add(*top, task.factors[(k * task.inputs + i) * task.new_count + u], p);
        }
}

static void apply_factors(chain_basis *chains, const residue *factors, size_t chains_after,
                          leap plan, const evaluation_tables *tables) {
    size_t count = chains_after + chains->extra_count;
    convolution_base *bases = array_new(count, sizeof *bases);
    for (uint32_t u = 0; u < count; u++)
        if (u < chains_after)
            bases[u] = (convolution_base){u < plan.growers ? u : UINT32_MAX, (uint32_t)plan.steps};
        else
            bases[u] = (convolution_base){(uint32_t)(u - chains_after + chains->chain_count), 0};
    uint32_t *columns = spread_columns(chains, plan);
    convolution task = {.rows = chains->rows,
                        .old_count = chains->chain_count + chains->extra_count,
                        .inputs = chains->chain_count,
                        .new_count = count,
                        .bases = bases,
                        .length = chains->size,
                        .columns = columns,
                        .terms = plan.steps,
                        .factors = factors};
    convolution_subtract(&task, tables, chains->mod);
    for (size_t c = 1; c <= plan.growers; c++)
        chains->starts[c] += (uint32_t)(c * plan.steps);
    chains->starts[chains_after] = (uint32_t)chains->size;
    chains->chain_count = chains_after;
    run_in_parts(threads_for(32 * (double)(count * plan.growers * plan.steps)), add_new_tops,
                 &(new_tops){chains, &task, plan.growers});
    flint_free(columns);
    flint_free(bases);
}

bool chain_basis_leap(chain_basis *chains, evaluation_tables *tables) {
    leap plan = chains->fell_short ? (leap){0} : choose_leap(chains);
    if (plan.steps == 0)
        return false;
    bool large_drafts = chains->draft_capacity * chains->size > LARGE_DRAFTS;
    chain_basis_shrink(chains);
    if (large_drafts)
        memory_give_back();
    chain_basis small;
    begin_small(&small, chains, plan);
    bool full_rank = true;
    for (size_t step = 0; step < plan.steps && full_rank; step++)
        full_rank = chain_basis_grow(&small, plan.growers);
    size_t chains_after = small.chain_count;
    chain_basis_shrink(&small);
    residue *factors = full_rank ? read_factors(&small, chains->chain_count, plan) : NULL;
    chain_basis_clear(&small);
    if (full_rank) {
        evaluation_tables_prepare(tables, plan.points, chains->mod);
        apply_factors(chains, factors, chains_after, plan, tables);
    }
    flint_free(factors);
    return full_rank;
}
