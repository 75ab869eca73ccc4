#include "solver/groebner/f4.h"

#include "solver/base/assertion.h"
#include "solver/groebner/hilbert_driven.h"

static uint32_t least_generator_degree(const f4_run *run) {
    uint32_t least = NO_INDEX;
    for (size_t i = 0; i < run->generator_count; i++)
        least = FLINT_MIN(least, run->generators[i].degree);
    return least;
}

/* Buchberger's normal strategy: everything of the least degree at once. */
static void reduce_all_pairs(f4_run *run) {
    groebner_basis *basis = run->basis;
    for (uint32_t highest = 0;;) {
        if (!environment_affords(run->options.environment, pairs_update_work(&run->pairs, basis)))
            return;
        pairs_update(&run->pairs, basis);
        uint32_t degree = pairs_least_degree(&run->pairs, basis);
        degree = FLINT_MIN(degree, least_generator_degree(run));
        if (degree == NO_INDEX || basis_is_unit(basis) || f4_run_has_failed(run))
            return;
        /* Elements of lower degree make old tails reducible, which each matrix would redo. */
        if (degree > highest)
            step_reduce_tails(basis, f4_run_steps(run));
        highest = FLINT_MAX(highest, degree);
        f4_run_report_degree(run, degree);
        f4_run_add_deferred(run, degree);
        row_list rows = {0};
        f4_run_list_generators(&rows, run, degree);
        for (size_t i = 0; i < run->generator_count; i++)
            if (run->generators[i].degree == degree)
                run->generators[i].degree = NO_INDEX;
        pairs_take(&rows, &run->pairs, basis, degree);
        step_options options = f4_run_steps(run);
        options.may_sample = run->options.may_sample;
        f4_run_record_step(run, step_reduce_rows(basis, &rows, options), degree);
        row_list_clear(&rows);
    }
}

f4_outcome f4_complete(groebner_basis *basis, f4_options options, critd_error *error) {
    ASSERT(options.trace == NULL || options.deferred.count == 0);
    ASSERT(options.forecast == NULL || basis->count == 0);
    ASSERT(!options.may_sample || (options.trace == NULL && basis->count == 0));
    ASSERT(!basis_is_unconfirmed(basis));
    f4_run run;
    f4_run_init(&run, basis, options);
    bool as_forecast =
        options.forecast != NULL && !basis->table->overflowed && f4_hilbert_driven(&run);
    if (!as_forecast)
        reduce_all_pairs(&run);
    if (!as_forecast && !f4_run_has_failed(&run))
        step_reduce_tails(basis, f4_run_steps(&run));
    f4_run_clear(&run);
    if (!environment_spend(options.environment, 0, error))
        return F4_FAILED;
    if (basis->table->overflowed) {
        error_set(error, "too_large", "The Gröbner basis needs a degree above the limit of %d.",
                  MONOMIAL_MAX_DEGREE);
        return F4_FAILED;
    }
    basis_tidy(basis);
    return as_forecast ? F4_AS_FORECAST : F4_COMPLETE;
}

bool f4_confirm(groebner_basis *basis, const solver_environment *environment, critd_error *error) {
    if (!basis_is_unconfirmed(basis))
        return true;
    const step_options options = {.environment = environment};
    if (step_reduce_rows(basis, &basis->skipped, options).new_elements > 0)
        return error_set(error, "internal", "Random combinations of pairs missed an element.");
    if (!environment_spend(environment, 0, error))
        return false;
    basis_accept(basis);
    return true;
}
