#include "solver/bounds/compactness.h"

#include "solver/bounds/polyhedron.h"

enum { PENALTY_BITS = 100 };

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

bool sublevel_sets_are_bounded(const critd_problem *problem, int objective_sign,
                               bool with_constraints) {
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
