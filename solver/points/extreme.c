/* Where the objective attains its infimum on the feasible set, the gradients of the objective, the
 * equations and the tight inequalities are dependent, so that point is in the critical ideal of its
 * active set. The lowest listed value is therefore global if nothing is missing from the list and
 * the infimum is attained. The feasible set is closed and holds a listed point, so it is enough
 * that its part below that point's value is bounded. */
#include "solver/points/extreme.h"

#include "solver/bounds/polyhedron.h"

enum { PENALTY_BITS = 100 };

typedef enum {
    POINTS_EXCLUDED,
    SET_LEFT_OUT,
    NOT_ATTAINED,
    FINITE_SET, /* proofs start here */
    COMPACT_SET,
    GROWING_OBJECTIVE,
    COMPACT_SUBLEVEL_SET,
} verdict;

static void append_multiple(poly_list *list, const fmpq_mpoly_t poly, int sign,
                            const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_scalar_mul_si(poly_list_append(list, ring), poly, sign, ring);
}

/* Squares of equations vanish on the feasible set. Enough of them make a quadratic definite if it
 * is so on the solutions of the linear equations. */
static void add_penalty(fmpq_mpoly_t poly, const critd_problem *problem) {
    fmpq_mpoly_t square;
    fmpz_t weight;
    fmpq_mpoly_init(square, problem->ring);
    fmpz_init(weight);
    fmpz_setbit(weight, PENALTY_BITS);
    for (slong i = 0; i < problem->constraints.length; i++) {
        const fmpq_mpoly_struct *equation = problem->constraints.items + i;
        if (problem->is_inequality[i] || fmpq_mpoly_total_degree_si(equation, problem->ring) != 1)
            continue;
        fmpq_mpoly_mul(square, equation, equation, problem->ring);
        fmpq_mpoly_scalar_mul_fmpz(square, square, weight, problem->ring);
        fmpq_mpoly_add(poly, poly, square, problem->ring);
    }
    fmpq_mpoly_clear(square, problem->ring);
    fmpz_clear(weight);
}

/* `objective_sign` times the objective has an upper bound too, unless it is 0. */
static poly_list list_bounded_above(const critd_problem *problem, int objective_sign,
                                    bool with_constraints) {
    poly_list facts = {0};
    append_multiple(&facts, problem->objective, objective_sign, problem->ring);
    if (!with_constraints)
        return facts;
    if (fmpq_mpoly_total_degree_si(facts.items, problem->ring) == 2) {
        append_multiple(&facts, problem->objective, objective_sign, problem->ring);
        add_penalty(facts.items + 1, problem);
    }
    for (slong i = 0; i < problem->constraints.length; i++) {
        append_multiple(&facts, problem->constraints.items + i, -1, problem->ring);
        if (!problem->is_inequality[i])
            append_multiple(&facts, problem->constraints.items + i, 1, problem->ring);
    }
    return facts;
}

static bool is_bounded(const critd_problem *problem, int objective_sign, bool with_constraints) {
    poly_list facts = list_bounded_above(problem, objective_sign, with_constraints);
    variable_bounds bounds;
    bounds_init(&bounds, problem->ring);
    for (bool learnt = true; learnt;) {
        learnt = false;
        for (slong i = 0; i < facts.length; i++)
            learnt |= bounds_learn(&bounds, facts.items + i, 1);
        learnt = learnt || polyhedron_learn(&bounds, &facts);
    }
    bool bounded = bounds_complete(&bounds);
    bounds_clear(&bounds);
    poly_list_clear(&facts, problem->ring);
    return bounded;
}

/* In these cases the critical ideal is that of the equations alone. */
static bool every_point_is_critical(const critd_problem *problem) {
    slong equations = 0;
    for (slong i = 0; i < problem->constraints.length; i++)
        equations += !problem->is_inequality[i];
    return equations >= fmpq_mpoly_ctx_nvars(problem->ring) ||
           fmpq_mpoly_is_fmpq(problem->objective, problem->ring);
}

static verdict judge(const critd_problem *problem, extreme_side side, bool all_sets_listed) {
    if (problem->options.exclude_singular || problem->nonzero.length > 0)
        return POINTS_EXCLUDED;
    if (!all_sets_listed)
        return SET_LEFT_OUT;
    if (every_point_is_critical(problem))
        return FINITE_SET;
    if (is_bounded(problem, 0, true))
        return COMPACT_SET;
    if (is_bounded(problem, side, false))
        return GROWING_OBJECTIVE;
    return is_bounded(problem, side, true) ? COMPACT_SUBLEVEL_SET : NOT_ATTAINED;
}

static void explain(char *text, size_t size, verdict found, bool lowest) {
    const char *name = lowest ? "minimum" : "maximum";
    const char *cause = "The constraints bound every variable, so the feasible set is compact";
    switch (found) {
    case POINTS_EXCLUDED:
        snprintf(text, size,
                 "The %s may lie at a point that `nonzero` or `singular_points` "
                 "excludes, or be approached there.",
                 name);
        return;
    case SET_LEFT_OUT:
        snprintf(text, size, "The %s may lie in an active set that was left out.", name);
        return;
    case NOT_ATTAINED:
        snprintf(text, size,
                 "No proof was found that the objective attains a %s: it may take %s "
                 "values far out on the feasible set.",
                 name, lowest ? "lower" : "higher");
        return;
    case FINITE_SET:
        snprintf(text, size, "The feasible set is finite, and all of its points are listed.");
        return;
    case GROWING_OBJECTIVE:
        cause = lowest ? "The objective's leading terms are positive definite, so it grows without "
                         "bound in every direction"
                       : "The objective's leading terms are negative definite, so it falls without "
                         "bound in every direction";
        break;
    case COMPACT_SUBLEVEL_SET:
        cause = "The constraints and the objective together bound every variable, so the feasible "
                "points with this value or a better one form a compact set";
        break;
    case COMPACT_SET:
        break;
    }
    snprintf(text, size,
             "%s. The %s is therefore attained, at a critical point, and all of those are listed.",
             cause, name);
}

void find_extreme(extreme *result, extreme_side side, const critd_problem *problem,
                  const real_point_list *points, bool all_sets_listed) {
    *result = (extreme){0};
    if (points->length == 0)
        return;
    bool lowest = side == EXTREME_LOWEST;
    slong level = lowest ? 0 : points->items[points->length - 1].level;
    for (slong i = 0; i < points->length; i++)
        result->count += points->items[i].level == level;
    result->first = lowest ? 0 : points->length - result->count;
    verdict found = judge(problem, side, all_sets_listed);
    result->is_global = found >= FINITE_SET;
    explain(result->reason, sizeof result->reason, found, lowest);
}
