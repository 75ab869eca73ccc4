/* On a reduced variety of one dimension, a finite Lagrange system has the points and multiplicities
 * of the critical ideal without singular points. */
#include "solver/model/smooth_points.h"

#include "solver/base/subsets.h"
#include "solver/ideal/generators.h"
#include "solver/model/critical_points.h"
#include "solver/model/witness.h"

enum { MANY_MINORS = 2000, SMALLEST_FIELD = 1 << 14 };

static bool has_many_minors(const critical_system *system, slong size) {
    return subset_count(system->equations.length + 1, size) *
               subset_count(fmpq_mpoly_ctx_nvars(system->ring), size) >
           MANY_MINORS;
}

static bool may_use_multipliers(const critical_system *system, const problem_options *options) {
    const unsigned points = OUTPUT_COUNT | OUTPUT_REAL_POINTS | OUTPUT_COMPLEX_POINTS;
    bool may_have_many = false;
    for (slong size = 1;
         system->exclude_singular &&
         size <= FLINT_MIN(system->equations.length + 1, fmpq_mpoly_ctx_nvars(system->ring));
         size++)
        may_have_many |= has_many_minors(system, size);
    return may_have_many && system_has_minors(system) && (options->outputs & ~points) == 0 &&
           !options->outputs_by_default && !options->certify &&
           options->algorithm == ALGORITHM_F4 &&
           (system->characteristic == 0 || system->characteristic >= SMALLEST_FIELD);
}

/* Initialises `answer` if it returns true. */
static bool try_multipliers(algebra_answer *answer, const critical_system *system, unsigned outputs,
                            geometry *space) {
    trial run;
    trial_begin(&run, space);
    if (system->characteristic != 0)
        run.space.characteristic = system->characteristic;
    witness found = find_witness((witness_task){&system->equations, NULL, space->n}, &run);
    const slong rank = space->n - found.dimension;
    bool is_solved = found.dimension > 0 && found.is_reduced && found.is_unmixed &&
                     has_many_minors(system, rank + 1);
    if (is_solved) {
        potential function = {.ring = system->ring, .polynomial = {*system->objective}};
        poly_list combined = trial_combine(&system->equations, rank, &run);
        lagrange_task task = {&function, &system->equations, &system->equations, &system->nonzero,
                              NULL};
        if (outputs == OUTPUT_COUNT) {
            task.multiplied = &combined;
            solve_lagrange(answer, &task, outputs, &run.space);
        } else {
            solve_by_multipliers(answer, task, rank, space);
        }
        poly_list_clear(&combined, system->ring);
        answer->codimension = rank;
        is_solved = answer->dimension == 0;
        if (!is_solved)
            algebra_answer_clear(answer);
    }
    trial_clear(&run);
    return is_solved;
}

bool solve_by_cheaper_system(algebra_answer *answer, const critical_system *system,
                             const problem_options *options, const solver_environment *environment,
                             critd_error *error) {
    bool is_solved = false;
    if (may_use_multipliers(system, options)) {
        geometry space;
        geometry_init(&space, system->ring, options, environment);
        geometry_doubt(&space, "The points come from multipliers for random combinations of the "
                               "equations; `certify` uses the minors.");
        const char *doubt = space.doubt;
        is_solved = try_multipliers(answer, system, options->outputs, &space);
        geometry_clear(&space);
        if (is_solved) {
            answer->proved = answer->observed.generic = false;
            answer->certainty_reason = doubt;
        }
    }
    return is_solved || algebra_solve_observed(answer, system, options, environment, error);
}
