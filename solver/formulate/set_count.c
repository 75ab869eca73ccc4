/* Equations with generic coefficients have a solution if each can be matched with a variable of
 * its own. Two bounds on the same polynomial are never tight together. That gives a quick count of
 * the sets. If it is over the limit, they are counted again with their equations measured, as
 * special equations may prune what the matching keeps. */
#include "solver/formulate/set_count.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/formulate/subproblem.h"

/* Sets whose equations alone take longer than this to measure could never be solved. */
static const double MEASURING_BUDGET = 3e9, LEAST_MEASURING_WORK = 1e5;

typedef struct {
    const critd_problem *problem;
    slong n;
    int *uses;     /* n for each constraint: whether it has that variable */
    slong *family; /* for each inequality, the first that bounds the same polynomial */
    bool *is_family_tight;
    bool *is_visited; /* for each variable, in one search for a match */
    slong *members;   /* of the set in hand */
    slong size, count, limit;
    work_budget *budget; /* for measuring; NULL in the quick count */
} set_census;

static slong set_limit(const critd_problem *problem) {
    bool linear = fmpq_mpoly_total_degree_si(problem->objective, problem->ring) <= 2;
    for (slong i = 0; i < problem->constraints.length; i++)
        linear &= fmpq_mpoly_total_degree_si(problem->constraints.items + i, problem->ring) <= 1;
    return linear ? MAX_LINEAR_ACTIVE_SETS : MAX_ACTIVE_SETS;
}

bool check_set_count(const critd_problem *problem, slong count, critd_error *error) {
    if (count <= MAX_ACTIVE_SETS || count <= set_limit(problem))
        return true;
    return error_set(error, "too_large",
                     "The inequalities are over the limit of %ld active sets. If you want only the "
                     "optimum, write `minimize` or `maximize` in place of `objective`: they have "
                     "no such limit. Otherwise leave out the inequalities "
                     "that cannot be tight, or write those that must be as equations.",
                     (long)set_limit(problem));
}

static void find_families(set_census *census) {
    const critd_problem *problem = census->problem;
    ulong *constant = array_zeroed(census->n, sizeof *constant);
    fmpq_t zero;
    fmpq_init(zero);
    poly_list shapes = {0};
    for (slong i = 0; i < problem->constraints.length; i++) {
        poly_list_append_copy(&shapes, problem->constraints.items + i, problem->ring);
        fmpq_mpoly_set_coeff_fmpq_ui(shapes.items + i, zero, constant, problem->ring);
        slong first = 0;
        while (!fmpz_mpoly_equal(shapes.items[first].zpoly, shapes.items[i].zpoly,
                                 problem->ring->zctx))
            first++;
        census->family[i] = first;
    }
    poly_list_clear(&shapes, problem->ring);
    fmpq_clear(zero);
    flint_free(constant);
}

/* `owners` has each variable's constraint, or -1. It changes only on success. */
static bool find_variable(set_census *census, slong *owners, slong constraint) {
    for (slong i = 0; i < census->n; i++) {
        if (!census->uses[constraint * census->n + i] || census->is_visited[i])
            continue;
        census->is_visited[i] = true;
        if (owners[i] < 0 || find_variable(census, owners, owners[i])) {
            owners[i] = constraint;
            return true;
        }
    }
    return false;
}

static bool match(set_census *census, slong *owners, slong constraint) {
    memset(census->is_visited, 0, census->n * sizeof *census->is_visited);
    return find_variable(census, owners, constraint);
}

/* Whether the set's equations have infinitely many solutions. Then so have those of its subsets,
 * and none of them can be pruned. */
static bool has_positive_dimension(const set_census *census) {
    const solver_environment environment = {.threads = 1, .budget = census->budget};
    critd_error ignored;
    if (!environment_spend(&environment, LEAST_MEASURING_WORK, &ignored))
        return true;
    critical_system system = subproblem_new(census->problem, census->members, census->size);
    algebra_answer answer;
    bool measured =
        subproblem_measure_within(&answer, system, (problem_options){0}, &environment, &ignored);
    bool positive = !measured || answer.dimension > 0;
    algebra_answer_clear(&answer);
    subproblem_clear(&system);
    return positive;
}

/* Counts one set, and those that add inequalities from `first` on. */
static void count_from(set_census *census, const slong *owners, slong first) {
    const critd_problem *problem = census->problem;
    if (census->budget != NULL && !has_positive_dimension(census))
        return;
    slong *extended = array_new(census->n, sizeof *extended);
    bool has_many_subsets = WORD(1) << census->size > census->limit;
    census->count += has_many_subsets ? census->limit : 1;
    for (slong i = first; i < problem->constraints.length && census->count <= census->limit; i++) {
        bool *is_tight = census->is_family_tight + census->family[i];
        if (!may_be_active(problem, i) || *is_tight)
            continue;
        memcpy(extended, owners, census->n * sizeof *extended);
        *is_tight = true;
        census->members[census->size++] = i;
        if (match(census, extended, i))
            count_from(census, extended, i + 1);
        census->size--;
        *is_tight = false;
    }
    flint_free(extended);
}

static slong count_expected_sets(set_census *census) {
    const critd_problem *problem = census->problem;
    slong *owners = array_new(census->n, sizeof *owners);
    for (slong i = 0; i < census->n; i++)
        owners[i] = -1;
    for (slong i = 0; i < problem->constraints.length; i++) {
        fmpq_mpoly_used_vars(census->uses + i * census->n, problem->constraints.items + i,
                             problem->ring);
        if (!problem->is_inequality[i])
            match(census, owners, i);
    }
    find_families(census);
    count_from(census, owners, 0);
    if (census->count > census->limit) {
        work_budget budget = {.left = MEASURING_BUDGET};
        census->budget = &budget;
        census->count = 0;
        count_from(census, owners, 0);
        census->budget = NULL;
    }
    flint_free(owners);
    return census->count;
}

bool check_expected_sets(const critd_problem *problem, critd_error *error) {
    slong length = problem->constraints.length;
    slong inequalities = 0;
    for (slong i = 0; i < length; i++)
        inequalities += may_be_active(problem, i);
    if (inequalities < (slong)FLINT_BIT_COUNT(MAX_ACTIVE_SETS))
        return true;
    slong n = fmpq_mpoly_ctx_nvars(problem->ring);
    set_census census = {.problem = problem,
                         .n = n,
                         .uses = array_new(length * n, sizeof(int)),
                         .family = array_new(length, sizeof(slong)),
                         .is_family_tight = array_zeroed(length, sizeof(bool)),
                         .is_visited = array_new(n, sizeof(bool)),
                         .members = array_new(length, sizeof(slong)),
                         .limit = set_limit(problem)};
    slong count = count_expected_sets(&census);
    flint_free(census.members);
    flint_free(census.uses);
    flint_free(census.family);
    flint_free(census.is_family_tight);
    flint_free(census.is_visited);
    return check_set_count(problem, count, error);
}
