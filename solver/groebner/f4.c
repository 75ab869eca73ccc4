#include "solver/groebner/f4.h"

#include "solver/base/memory.h"
#include "solver/groebner/pairs.h"
#include "solver/groebner/probe.h"

typedef struct {
    groebner_basis *basis;
    f4_options options;
    pair_set pairs;
    size_t first_generator, generator_end; /* blocks */
    uint32_t *generator_degrees;           /* by block; NO_INDEX once it is dealt with */
} f4_run;

static uint32_t block_degree(const poly_block *block, const monomial_table *table) {
    uint32_t degree = 0;
    for (size_t c = 0; c < block->width; c++)
        degree = FLINT_MAX(degree, monomial_degree(table, block->support[c]));
    return degree;
}

static uint32_t least_generator_degree(const f4_run *run) {
    uint32_t least = NO_INDEX;
    for (size_t b = run->first_generator; b < run->generator_end; b++)
        least = FLINT_MIN(least, run->generator_degrees[b]);
    return least;
}

static void list_generators(row_list *rows, const f4_run *run, uint32_t degree) {
    for (size_t b = run->first_generator; b < run->generator_end; b++)
        if (run->generator_degrees[b] == degree)
            for (uint32_t row = 0; row < run->basis->blocks[b].count; row++)
                row_list_begin(rows, (row_part){.place = {(uint32_t)b, row}, .coefficient = 1});
}

static void reduce_rows(const f4_run *run, const row_list *rows, uint32_t degree) {
    const fmpz_poly_struct *forecast = run->options.forecast;
    environment_report(run->options.environment,
                       (solver_progress){.phase = "grevlex",
                                         .degree = degree,
                                         .predicted_degree = forecast ? forecast->length : 0,
                                         .fraction = -1});
    matrix_step size = step_reduce_rows(run->basis, rows, run->options.trace);
    size.degree = degree;
    if (run->options.observed != NULL)
        observations_add_step(run->options.observed, size);
}

/* Each variable times the elements from `first` on, where that is not itself a reducer. With a
 * generic staircase these are all the critical pairs. The last variables come first: their
 * reducers have few multipliers, and so make few and large products. */
static void list_variable_multiples(row_list *rows, groebner_basis *basis, size_t first) {
    for (size_t variable = basis->table->variables; variable-- > 0;) {
        monomial multiplier = monomial_of_variable(basis->table, variable);
        for (size_t e = basis->count; e-- > first;) {
            basis_element element = basis->elements[e];
            monomial lead = monomial_multiply(basis->table, element.lead, multiplier);
            if (basis_reducer(basis, lead) != e)
                row_list_begin(
                    rows,
                    (row_part){.place = element.place, .multiplier = multiplier, .coefficient = 1});
        }
    }
}

/* Offers the probe every pair of the degree. They stay in the set, in case it still falls short. */
static bool offer_pairs(degree_probe *probe, f4_run *run, uint32_t degree) {
    pairs_update(&run->pairs, run->basis);
    if (degree > 0)
        pairs_take(NULL, &run->pairs, run->basis, degree - 1);
    pair_set copy = run->pairs;
    copy.items = array_copy(copy.items, copy.count, sizeof *copy.items);
    row_list rows = {0};
    pairs_take(&rows, &copy, run->basis, degree);
    bool met = probe_offer(probe, run->basis, &rows);
    row_list_clear(&rows);
    pairs_clear(&copy);
    return met;
}

/* Adds `wanted` elements of the degree if they exist. Those of the degree before begin at `newest`.
 */
static bool meet_rank(f4_run *run, plan_options top_degree, size_t wanted, size_t newest) {
    degree_probe probe;
    probe_init(&probe, top_degree, wanted);
    row_list candidates = {0};
    list_generators(&candidates, run, top_degree.least_degree);
    list_variable_multiples(&candidates, run->basis, newest);
    bool met = probe_offer(&probe, run->basis, &candidates) ||
               offer_pairs(&probe, run, top_degree.least_degree);
    if (met)
        reduce_rows(run, &probe.chosen, top_degree.least_degree);
    row_list_clear(&candidates);
    probe_clear(&probe);
    return met;
}

static void drop_reducible(monomial_list *list, size_t first, groebner_basis *basis) {
    size_t count = list->count - first;
    monomial *level = array_copy(list->items + first, count, sizeof *level);
    monomial_list_truncate(list, first);
    for (size_t i = 0; i < count; i++)
        if (basis_reducer(basis, level[i]) == NO_INDEX)
            monomial_list_append(list, level[i]);
    flint_free(level);
}

/* Generators stay waiting throughout: after a miss, one that fell short of its nominal degree may
 * still be needed. */
static bool follow_forecast(f4_run *run) {
    const fmpz_poly_struct *series = run->options.forecast;
    monomial_list staircase = {0};
    monomial_list_append(&staircase, MONOMIAL_ONE);
    size_t level = 0, newest = 0;
    bool met = true;
    for (uint32_t degree = 0; met && degree <= series->length; degree++) {
        size_t present = staircase.count - level, known = run->basis->count;
        size_t wanted = present - fmpz_poly_get_coeff_ui(series, degree);
        plan_options top_degree = {staircase.items + level, present, degree};
        met = wanted == 0 || meet_rank(run, top_degree, wanted, newest);
        newest = known;
        drop_reducible(&staircase, level, run->basis);
        size_t next_level = staircase.count;
        if (met)
            basis_extend_staircase(&staircase, level, run->basis);
        level = next_level;
    }
    monomial_list_clear(&staircase);
    return met;
}

/* Buchberger's normal strategy: everything of the least degree at once. */
static void reduce_all_pairs(f4_run *run) {
    groebner_basis *basis = run->basis;
    for (uint32_t highest = 0;;) {
        pairs_update(&run->pairs, basis);
        uint32_t degree = pairs_least_degree(&run->pairs, basis);
        degree = FLINT_MIN(degree, least_generator_degree(run));
        if (degree == NO_INDEX || basis_is_unit(basis) || basis->table->overflowed)
            return;
        /* Elements of lower degree make old tails reducible, and each matrix would redo that work.
         */
        if (degree > highest)
            step_reduce_tails(basis, run->options.trace);
        highest = FLINT_MAX(highest, degree);
        row_list rows = {0};
        list_generators(&rows, run, degree);
        for (size_t b = run->first_generator; b < run->generator_end; b++)
            if (run->generator_degrees[b] == degree)
                run->generator_degrees[b] = NO_INDEX;
        pairs_take(&rows, &run->pairs, basis, degree);
        reduce_rows(run, &rows, degree);
        row_list_clear(&rows);
    }
}

f4_outcome f4_complete(groebner_basis *basis, f4_options options, critd_error *error) {
    f4_run run = {.basis = basis,
                  .options = options,
                  .pairs = {.paired = basis->count},
                  .first_generator = basis->first_waiting_block,
                  .generator_end = basis->block_count,
                  .generator_degrees = array_new(basis->block_count, sizeof(uint32_t))};
    for (size_t b = run.first_generator; b < run.generator_end; b++)
        run.generator_degrees[b] = block_degree(basis->blocks + b, basis->table);
    bool as_forecast =
        options.forecast != NULL && !basis->table->overflowed && follow_forecast(&run);
    if (!as_forecast)
        reduce_all_pairs(&run);
    if (!as_forecast && !basis->table->overflowed)
        step_reduce_tails(basis, options.trace);
    pairs_clear(&run.pairs);
    flint_free(run.generator_degrees);
    if (basis->table->overflowed) {
        error_set(error, "too_large", "The Gröbner basis needs a degree above the limit of %d.",
                  MONOMIAL_MAX_DEGREE);
        return F4_FAILED;
    }
    basis_tidy(basis);
    return as_forecast ? F4_AS_FORECAST : F4_COMPLETE;
}
