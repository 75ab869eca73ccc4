/* Where the objective attains its infimum on the feasible set, the gradients of the objective, the
 * equations and the tight inequalities are dependent, so that point is in the critical ideal of its
 * active set. The lowest listed value is therefore global if nothing is missing from the list and
 * the infimum is attained. Without strict inequalities the feasible set is closed, in the stated
 * and added variables together. It holds a listed point, so it is enough that its part below that
 * point's value is bounded. */
#include "solver/points/extreme.h"

#include "solver/bounds/compactness.h"

typedef enum {
    POINTS_EXCLUDED,
    SET_LEFT_OUT,
    OPEN_BOUNDARY,
    NOT_ATTAINED,
    FINITE_SET, /* proofs start here */
    COMPACT_SET,
    GROWING_OBJECTIVE,
    COMPACT_SUBLEVEL_SET,
} globality;

/* In these cases the critical ideal is that of the equations alone. */
static bool every_point_is_critical(const critd_problem *problem) {
    slong equations = 0;
    for (slong i = 0; i < problem->constraints.length; i++)
        equations += !problem->is_inequality[i];
    return equations >= fmpq_mpoly_ctx_nvars(problem->ring) ||
           fmpq_mpoly_is_fmpq(problem->objective, problem->ring);
}

static bool has_strict_inequality(const critd_problem *problem) {
    for (slong i = 0; i < problem->constraints.length; i++)
        if (problem->details[i].is_strict)
            return true;
    return false;
}

static globality judge(const critd_problem *problem, extreme_side side, bool all_sets_listed) {
    if (problem->options.exclude_singular || problem->nonzero.length > 0)
        return POINTS_EXCLUDED;
    if (!all_sets_listed)
        return SET_LEFT_OUT;
    if (every_point_is_critical(problem))
        return FINITE_SET;
    if (has_strict_inequality(problem))
        return OPEN_BOUNDARY;
    if (sublevel_sets_are_bounded(problem, 0, true))
        return COMPACT_SET;
    if (sublevel_sets_are_bounded(problem, side, false))
        return GROWING_OBJECTIVE;
    return sublevel_sets_are_bounded(problem, side, true) ? COMPACT_SUBLEVEL_SET : NOT_ATTAINED;
}

static void explain(char *text, size_t size, globality found, bool lowest) {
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
    case OPEN_BOUNDARY:
        snprintf(text, size,
                 "The objective may take %s values near the boundary that a strict inequality "
                 "excludes. `%s` settles that.",
                 lowest ? "lower" : "higher", lowest ? "minimize" : "maximize");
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

void locate_extreme(extreme *result, extreme_side side, const real_point_list *points) {
    *result = (extreme){0};
    if (points->length == 0)
        return;
    bool lowest = side == EXTREME_LOWEST;
    slong level = lowest ? 0 : points->items[points->length - 1].level;
    for (slong i = 0; i < points->length; i++)
        result->count += points->items[i].level == level;
    result->first = lowest ? 0 : points->length - result->count;
    fmpz_poly_set(result->minimal_polynomial,
                  lowest ? points->lowest_polynomial : points->highest_polynomial);
}

void find_extreme(extreme *result, extreme_side side, const critd_problem *problem,
                  const real_point_list *points, bool all_sets_listed) {
    locate_extreme(result, side, points);
    if (result->count == 0)
        return;
    globality found = judge(problem, side, all_sets_listed);
    result->is_global = found >= FINITE_SET;
    explain(result->reason, sizeof result->reason, found, side == EXTREME_LOWEST);
}

void extreme_clear(extreme *result) {
    fmpz_poly_clear(result->minimal_polynomial);
    *result = (extreme){0};
}
