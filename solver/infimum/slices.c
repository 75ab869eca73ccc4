#include "solver/infimum/slices.h"

#include "solver/infimum/decide.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/variety.h"

enum { NEARNESS_BITS = 10, SHORT_BITS = 30, LEAST_SHARE = 4 };

/* The coordinate, or a simple fraction near it. */
static void choose_value(fmpq_t value, const certified_number *coordinate, bool must_be_exact) {
    if (coordinate->is_rational &&
        (must_be_exact || fmpq_height_bits(coordinate->exact) <= SHORT_BITS)) {
        fmpq_set(value, coordinate->exact);
        return;
    }
    arb_t ball;
    arf_t unused;
    arb_init(ball);
    arf_init(unused);
    number_bounds(arb_midref(ball), unused, coordinate);
    arf_get_mag(arb_radref(ball), arb_midref(ball));
    mag_mul_2exp_si(arb_radref(ball), arb_radref(ball), -NEARNESS_BITS);
    simplest_fraction(value, ball);
    arb_clear(ball);
    arf_clear(unused);
}

static void fix_variable(semialgebraic_set *set, slong variable, const verdict_point *point,
                         const critd_problem *problem) {
    fmpq_t value;
    fmpq_init(value);
    choose_value(value, point->coordinates + variable, problem->is_integer[variable]);
    fmpq_mpoly_struct *equation = poly_list_append(&set->equations, problem->ring);
    fmpq_mpoly_gen(equation, variable, problem->ring);
    fmpq_mpoly_sub_fmpq(equation, equation, value, problem->ring);
    fmpq_clear(value);
}

/* Fixes the variables after `free`, in a cycle, for as long as more than a curve is left. */
static void cut_to_curve(semialgebraic_set *set, slong free, const verdict_point *point,
                         const critd_problem *problem, geometry *space) {
    slong dimension = variety_dimension(space, &set->equations);
    for (slong k = 1; k < problem->stated_count && dimension > 1; k++) {
        slong variable = (free + k) % problem->stated_count;
        if (problem->is_integer[variable])
            continue;
        fix_variable(set, variable, point, problem);
        slong lower = variety_dimension(space, &set->equations);
        if (lower >= 1)
            dimension = lower;
        else
            poly_list_pop(&set->equations, problem->ring);
    }
}

/* A bound on a fixed variable would double the number of faces. */
static void simplify_conditions(semialgebraic_set *simple, const semialgebraic_set *slice,
                                slong first_fixed, geometry *space) {
    const fmpq_mpoly_ctx_struct *ring = space->ring;
    poly_list fixed = {.items = slice->equations.items + first_fixed,
                       .length = slice->equations.length - first_fixed};
    *simple = (semialgebraic_set){.equations = poly_list_joined(&slice->equations, NULL, ring)};
    const poly_list *kinds[] = {&slice->nonnegative, &slice->positive, &slice->open_factors};
    for (size_t kind = 0; kind < 3; kind++) {
        poly_list polys = poly_list_joined(kinds[kind], NULL, ring);
        for (slong i = 0; i < polys.length; i++) {
            basis_reduce(polys.items + i, &fixed, space);
            if (kinds[kind] == &slice->open_factors)
                set_add_nonzero(simple, polys.items + i, ring);
            else
                set_add_inequality(simple, polys.items + i, kinds[kind] == &slice->positive, ring);
        }
        poly_list_clear(&polys, ring);
    }
}

static bool is_unbounded_along(slong free, const verdict_point *point, const critd_problem *problem,
                               geometry *space) {
    semialgebraic_set slice, simple;
    set_init(&slice, problem);
    slong first_fixed = slice.equations.length;
    for (slong i = 0; i < problem->stated_count; i++)
        if (problem->is_integer[i])
            fix_variable(&slice, i, point, problem);
    cut_to_curve(&slice, free, point, problem, space);
    simplify_conditions(&simple, &slice, first_fixed, space);
    infimum_outcome outcome;
    outcome_init(&outcome, (infimum_task){.set = &simple, .objective = problem->objective}, space);
    decide_infimum(&outcome);
    bool is_unbounded = outcome.status == VERDICT_UNBOUNDED;
    outcome_clear(&outcome);
    set_clear(&simple, space);
    set_clear(&slice, space);
    return is_unbounded;
}

bool settle_if_unbounded_on_slice(verdict *result, const critd_problem *problem, int threads,
                                  double work) {
    if (result->point.coordinates == NULL || !arf_is_neg_inf(result->lower))
        return false;
    solver_environment environment = {.threads = threads, .budget = &(work_budget){.left = work}};
    geometry space;
    geometry_init(&space, problem->ring, &problem->options, &environment);
    bool is_unbounded = false;
    for (slong i = 0; i < problem->stated_count && !is_unbounded && !space.failed; i++) {
        if (problem->is_integer[i])
            continue;
        space.doubt = NULL;
        bounded_attempt attempt;
        attempt_begin(&attempt, &space,
                      work / (double)FLINT_MIN(problem->stated_count, LEAST_SHARE));
        is_unbounded = is_unbounded_along(i, &result->point, problem, &space);
        attempt_end(&attempt, &space);
    }
    if (is_unbounded) {
        verdict_settle(result, VERDICT_UNBOUNDED, NULL);
        verdict_explain(result,
                        "The objective passes every bound on a feasible curve, along which "
                        "some variables keep about the values that they have at the point.");
        if (result->doubt == NULL)
            result->doubt = space.doubt;
    }
    geometry_clear(&space);
    return is_unbounded;
}
