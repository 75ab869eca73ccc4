/* The tangency curve [HaPham08]. Minimise the objective on ever larger sublevel sets of an
 * exhaustion function. If the infimum is not attained, the minimisers leave the set along a path in
 * one stratum, on which the two gradients are dependent and the objective's own is not zero. For a
 * generic function those points form a curve, which is checked, and the infimum is a limit on it.
 */
#include "solver/infimum/tangency.h"

#include "solver/base/memory.h"
#include "solver/infimum/curve_ends.h"
#include "solver/infimum/modular_polynomial.h"
#include "solver/poly/poly_sets.h"
#include "solver/poly/squarefree.h"
#include "solver/sample/exhaustion.h"
#include "solver/sample/rank_conditions.h"
#include "solver/sample/strata.h"

/* The bases on the way have far longer coefficients than the result. Beyond this much work, only
 * the result is lifted. */
static const double EXACT_WORK = 1e8;
static const char MODULAR_DOUBT[] =
    "The values that the objective can approach without reaching them were computed modulo random "
    "primes and confirmed at another. \"certify\": true computes them over Q.";

typedef struct {
    const semialgebraic_set *set;
    const fmpq_mpoly_struct *objective;
    bool may_escape;
    geometry *space;
    exhaustion function;
    stratifier strata;
    fmpz_poly_struct *limits;
    bool is_special; /* the function gives more than a curve */

    poly_list tangency, critical; /* on the present stratum: equations, and minors to exclude */
} limit_search;

static void follow_curve(fmpz_poly_t limits, limit_search *search, const variety *curve) {
    search->is_special |= curve->dimension > 1;
    if (curve->dimension != 1)
        return;
    if (search->may_escape)
        limits_at_infinity(limits, &curve->basis, search->objective, search->space);
    for (slong i = 0; i < search->set->open_factors.length; i++)
        limits_at_boundary(limits, &curve->basis, search->objective,
                           search->set->open_factors.items + i, search->space);
}

static void solve_in_open_part(variety *zeros, const limit_search *search,
                               const poly_list *equations, const poly_list *also_nonzero) {
    poly_list nonzero =
        poly_list_joined(&search->set->open_factors, also_nonzero, search->space->ring);
    variety_init(zeros, search->space,
                 (variety_definition){.equations = equations,
                                      .nonzero = &nonzero,
                                      .outputs = OUTPUT_BASIS_IF_INFINITE});
    poly_list_clear(&nonzero, search->space->ring);
}

/* The critical set is removed chart by chart, for as long as more than a curve is left. */
static bool find_on_stratum(fmpz_poly_t limits, void *context) {
    limit_search *search = context;
    geometry *space = search->space;
    fmpz_poly_one(limits);
    variety rest;
    solve_in_open_part(&rest, search, &search->tangency, NULL);
    for (slong i = 0; i < search->critical.length && rest.dimension > 1 && !search->is_special;
         i++) {
        poly_list minor = poly_list_of(search->critical.items + i);
        poly_list equations = poly_list_joined(&rest.basis, &minor, space->ring);
        variety chart;
        solve_in_open_part(&chart, search, &rest.basis, &minor);
        follow_curve(limits, search, &chart);
        variety_clear(&chart, space);
        variety_clear(&rest, space);
        solve_in_open_part(&rest, search, &equations, NULL);
        poly_list_clear(&equations, space->ring);
    }
    if (rest.dimension == 1)
        follow_curve(limits, search, &rest);
    variety_clear(&rest, space);
    return !search->is_special && !space->failed;
}

static bool find_exactly(fmpz_poly_t limits, limit_search *search) {
    if (search->space->certify) {
        find_on_stratum(limits, search);
        return true;
    }
    bounded_attempt attempt;
    attempt_begin(&attempt, search->space, EXACT_WORK);
    find_on_stratum(limits, search);
    return attempt_end(&attempt, search->space);
}

static void search_stratum(void *context, const stratum *smooth) {
    limit_search *search = context;
    geometry *space = search->space;
    if (smooth->rank == space->n)
        return;
    poly_list rows = {0};
    append_gradient(&rows, search->objective, space);
    search->critical = rank_conditions(smooth->equations, &rows, smooth->rank + 1, space);
    poly_list_extend(&rows, &search->function.gradient, space->ring);
    search->tangency = rank_conditions(smooth->equations, &rows, smooth->rank + 2, space);
    poly_list_extend(&search->tangency, smooth->equations, space->ring);
    fmpz_poly_t found;
    fmpz_poly_init(found);
    if (!find_exactly(found, search) && lift_squarefree_part(found, find_on_stratum, search, space))
        geometry_doubt(space, MODULAR_DOUBT);
    fmpz_poly_mul(search->limits, search->limits, found);
    fmpz_poly_clear(found);
    poly_list_clear(&rows, space->ring);
    poly_list_clear(&search->critical, space->ring);
    poly_list_clear(&search->tangency, space->ring);
}

static void ignore_finite(void *context, variety *finite) {
    (void)context;
    (void)finite;
}

static bool search_face(void *context, const face *found) {
    limit_search *search = context;
    if (found->dimension > 0)
        stratify(&search->strata, found->equations);
    return !search->is_special;
}

void find_limit_values(fmpz_poly_t limits, const semialgebraic_set *set,
                       const fmpq_mpoly_t objective, bool may_escape, geometry *space) {
    bool is_special = true;
    for (slong choice = 1; is_special && !space->failed; choice++) {
        limit_search search = {set, objective, may_escape, space, .limits = limits};
        search.strata = (stratifier){
            space, &set->open_factors, &search.is_special, ignore_finite, search_stratum, &search,
            {0}};
        exhaustion_init(&search.function, set, choice, space);
        fmpz_poly_one(limits);
        set_visit_faces(set, space, search_face, &search);
        exhaustion_clear(&search.function, space);
        stratifier_clear(&search.strata);
        is_special = search.is_special;
    }
    fmpq_poly_t product;
    fmpq_poly_init(product);
    fmpq_poly_set_fmpz_poly(product, limits);
    if (space->failed)
        fmpq_poly_one(product);
    squarefree_part(limits, product);
    fmpq_poly_clear(product);
}
