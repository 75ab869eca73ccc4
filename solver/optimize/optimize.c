/* Search and algebra take turns, with growing amounts of work. Each goes on where it paused.
 * Turns are counted in work, so the same method wins on every run. */
#include "solver/optimize/optimize.h"

#include <omp.h>

#include "solver/base/memory.h"
#include "solver/infimum/infimum.h"
#include "solver/infimum/slices.h"
#include "solver/optimize/assignments.h"
#include "solver/optimize/resumable.h"
#include "solver/presolve/program.h"
#include "solver/search/enclosure.h"
#include "solver/search/search.h"

/* Up to these sizes the algebra goes first. It is done before the LP library would have loaded. */
enum { TINY_VARIABLES = 3, TINY_INEQUALITIES = 3 };

static const double TINY_WORK = 6e6, FIRST_TURN = 3e7, TURN_GROWTH = 3;

typedef enum { TURN_SETTLED, TURN_SPENT, TURN_FAILED } turn_outcome;

typedef struct {
    verdict *result;
    const critd_problem *problem;
    const verdict_listener *listener;
    const solver_environment *environment;
    solver_environment lent; /* to the algebra */
    search *searcher;
    interval *ranges;
    resumable algebra;
    turn_outcome outcome; /* of the algebra, once it has returned */
    critd_error error;
} contest;

static slong count_inequalities(const critd_problem *problem) {
    slong count = 0;
    for (slong i = 0; i < problem->constraints.length; i++)
        count += problem->is_inequality[i] && !problem->details[i].is_strict;
    return count;
}

static bool has_integers(const critd_problem *problem) {
    for (slong j = 0; j < problem->stated_count; j++)
        if (problem->is_integer[j])
            return true;
    return false;
}

static void take_enclosure(void *context, const verdict *so_far) {
    contest *c = context;
    if (c->algebra.is_abandoned)
        return;
    verdict_narrow(c->result, so_far);
    verdict_report(c->listener, c->result);
    c->lent.threads = c->environment->threads;
}

static void pass_progress(void *context, const solver_progress *progress) {
    contest *c = context;
    environment_report(c->environment, *progress);
    c->lent.threads = c->environment->threads;
}

static void run_algebra(void *context, work_budget *budget) {
    contest *c = context;
    critd_error *error = &c->error;
    omp_set_num_threads(c->environment->threads);
    c->lent = *c->environment;
    c->lent.report = pass_progress;
    c->lent.context = c;
    c->lent.budget = budget;
    budget->outer = c->environment->budget;
    verdict found;
    verdict_init(&found, c->problem);
    bool is_settled =
        has_integers(c->problem)
            ? infimum_by_assignments(&found, c->problem, c->ranges, &c->lent, error)
            : algebraic_infimum(&found, c->problem, &(verdict_listener){take_enclosure, c},
                                &c->lent, error);
    if (is_settled && !c->algebra.is_abandoned) {
        verdict_clear(c->result);
        verdict_init_copy(c->result, &found);
    }
    verdict_clear(&found);
    c->outcome = is_settled ? TURN_SETTLED : error_is_over_budget(error) ? TURN_SPENT : TURN_FAILED;
}

/* It starts again where the ranges of integers may have shrunk, and with `certify`, whose proofs do
 * not pause. */
static turn_outcome algebra_turn(contest *c, double work, critd_error *error) {
    c->outcome = TURN_SPENT;
    if (c->searcher == NULL || has_integers(c->problem) || c->problem->options.certify)
        run_algebra(c, &(work_budget){.left = work});
    else
        resumable_continue(&c->algebra, work);
    omp_set_num_threads(c->environment->threads);
    if (c->outcome == TURN_FAILED)
        *error = c->error;
    return c->outcome;
}

/* The algebra's turn, after one of the search. It has to list the active sets, and its first steps
 * alone grow with the subsets of the variables. */
static double algebra_work(const contest *c, double search_work) {
    double sets =
        exp2((double)count_inequalities(c->problem)) * count_assignments(c->problem, c->ranges);
    double share = sets <= 64 ? 0.5 : sets <= 1e5 ? 0.2 : 0.02;
    if (!arf_is_finite(c->result->lower) || !arf_is_finite(c->result->upper))
        share *= 5;
    double least = 3e3 * exp2((double)fmpq_mpoly_ctx_nvars(c->problem->ring));
    return share * search_work >= least ? share * search_work : 0;
}

static bool read_ranges(contest *c, critd_error *error) {
    for (slong j = 0; j < c->problem->stated_count; j++) {
        c->ranges[j] = search_range(c->searcher, j);
        if (c->problem->is_integer[j] && !interval_is_bounded(c->ranges[j]))
            return error_set(
                error, "invalid_value",
                "The integer variable %.60s needs a lower and an upper bound, and none "
                "follows from the constraints.",
                c->problem->variables[j]);
    }
    return true;
}

static bool take_turns(contest *c, critd_error *error) {
    bool algebra_can = true;
    for (int round = 0;; round++) {
        const double work = FIRST_TURN * pow(TURN_GROWTH, round);
        search_status status =
            search_run(c->searcher, c->result, work, c->listener, c->environment);
        if (status == SEARCH_SETTLED)
            return true;
        if (!read_ranges(c, error) || !environment_spend(c->environment, work, error))
            return false;
        if (settle_if_unbounded_on_slice(c->result, c->problem, c->environment->threads, work / 2))
            return true;
        double turn = status == SEARCH_STUCK ? INFINITY : algebra_work(c, work);
        if (algebra_can && turn > 0 && isfinite(count_assignments(c->problem, c->ranges))) {
            turn_outcome outcome = algebra_turn(c, turn, error);
            if (outcome == TURN_SETTLED || verdict_meets_gap(c->result, c->problem->options.gap))
                return true;
            if (outcome == TURN_FAILED && !error_is_too_large(error))
                return false;
            algebra_can = outcome == TURN_SPENT;
        }
        if (status == SEARCH_STUCK)
            return true;
    }
}

bool find_infimum(verdict *result, const critd_problem *problem, const verdict_listener *listener,
                  const solver_environment *environment, critd_error *error) {
    contest c = {.result = result,
                 .problem = problem,
                 .listener = listener,
                 .environment = environment,
                 .algebra = {.body = run_algebra, .context = &c}};
    if (!program_is_searchable(problem))
        return has_integers(problem)
                   ? error_set(error, "too_large",
                               "With integer variables a problem may have 1000 variables, 100000 "
                               "terms, degree 200, and coefficients from 1e-120 to 1e120.")
                   : algebraic_infimum(result, problem, listener, environment, error);
    if (!has_integers(problem) && fmpq_mpoly_ctx_nvars(problem->ring) <= TINY_VARIABLES &&
        count_inequalities(problem) <= TINY_INEQUALITIES &&
        algebra_turn(&c, TINY_WORK, error) == TURN_SETTLED)
        return true;
    c.searcher = search_new(problem, SEARCH_POOL_BYTES, error);
    if (c.searcher == NULL)
        return false;
    c.ranges = array_new(problem->stated_count, sizeof *c.ranges);
    bool done = read_ranges(&c, error) && take_turns(&c, error);
    resumable_abandon(&c.algebra);
    flint_free(c.ranges);
    search_free(c.searcher);
    return done;
}
