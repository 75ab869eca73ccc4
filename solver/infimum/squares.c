#include "solver/infimum/squares.h"

#include "solver/expr/expansion.h"
#include "solver/infimum/decide.h"
#include "solver/poly/poly_sets.h"

static const double WORK_FOR_ZEROS = 3e8, WORK_FOR_ONE_FREE = 5e7;

static bool add_term(sum_of_squares *sum, const fmpq_mpoly_t term, const semialgebraic_set *set,
                     const fmpq_mpoly_ctx_t ring) {
    if (fmpq_mpoly_is_fmpq(term, ring)) {
        fmpq_add(sum->constant, sum->constant, term->content);
        return true;
    }
    fmpq_mpoly_struct *root = poly_list_append(&sum->roots, ring);
    fmpq_mpoly_set(root, term, ring);
    if (set_states_nonnegative(set, term, ring))
        return true;
    return fmpq_sgn(term->content) > 0 && fmpz_mpoly_sqrt(root->zpoly, term->zpoly, ring->zctx);
}

static bool add_written(sum_of_squares *sum, expr index, const fmpq_t weight,
                        const critd_problem *problem, const semialgebraic_set *set) {
    const expr_node *node = problem->written.nodes + index;
    fmpq_mpoly_t term;
    fmpq_mpoly_init(term, problem->ring);
    bool has_form = true;
    if (node->kind == EXPR_SUM) {
        fmpq_t product;
        fmpq_init(product);
        fmpq_addmul(sum->constant, weight, node->constant);
        for (slong i = 0; has_form && i < node->count; i++) {
            fmpq_mul(product, weight, node->weights + i);
            has_form = add_written(sum, node->operands[i], product, problem, set);
        }
        fmpq_clear(product);
    } else {
        expr_expand(term, &problem->written, index, problem->ring);
        fmpq_mpoly_scalar_mul_fmpq(term, term, weight, problem->ring);
        has_form = add_term(sum, term, set, problem->ring);
    }
    fmpq_mpoly_clear(term, problem->ring);
    return has_form;
}

bool squares_init(sum_of_squares *sum, const critd_problem *problem, const semialgebraic_set *set) {
    *sum = (sum_of_squares){0};
    fmpq_init(sum->constant);
    if (problem->written_objective == EXPR_NONE)
        return add_term(sum, problem->objective, set, problem->ring);
    fmpq_t one;
    fmpq_init(one);
    fmpq_one(one);
    bool has_form = add_written(sum, problem->written_objective, one, problem, set);
    fmpq_clear(one);
    return has_form;
}

void squares_clear(sum_of_squares *sum, const geometry *space) {
    fmpq_clear(sum->constant);
    poly_list_clear(&sum->roots, space->ring);
}

/* The terms do not vanish together. If all but one do, and that one gets arbitrarily small, the
 * constant is the infimum; the part of the set where they do is often only a curve. */
static void try_all_but_one(infimum_outcome *outcome, const sum_of_squares *sum, slong free) {
    geometry *space = outcome->space;
    semialgebraic_set part;
    set_init_copy(&part, outcome->task.set, space);
    for (slong i = 0; i < sum->roots.length; i++)
        if (i != free)
            set_add_equation(&part, sum->roots.items + i, space->ring);
    infimum_task task = outcome->task;
    task.set = &part;
    task.improved = NULL;
    infimum_outcome there;
    outcome_init(&there, task, space);
    bounded_attempt attempt;
    attempt_begin(&attempt, space, WORK_FOR_ONE_FREE);
    decide_infimum(&there);
    if (attempt_end(&attempt, space) && there.status == VERDICT_NOT_ATTAINED &&
        compare_with_number(there.value_at, there.value, sum->constant, space) == 0) {
        outcome_offer(outcome, there.best);
        outcome_settle_limit(outcome, there.value, there.value_at,
                             "As it is written, the objective has this value only where all its "
                             "terms vanish, and at no feasible point do they. Where all but one "
                             "vanish, that one gets arbitrarily small.");
    } else {
        space->doubt = attempt.doubt;
    }
    outcome_clear(&there);
    set_clear(&part, space);
}

void try_vanishing_squares(infimum_outcome *outcome, const sum_of_squares *sum) {
    geometry *space = outcome->space;
    if (sum->roots.length == 0)
        return;
    bounded_attempt attempt;
    attempt_begin(&attempt, space, WORK_FOR_ZEROS);
    bool vanish = outcome_offer_zero_of(outcome, &sum->roots, true);
    bool never_vanish = attempt_end(&attempt, space) && !vanish;
    if (vanish)
        outcome_settle(outcome, VERDICT_ATTAINED, REACHED_BOUND);
    bool may_be_limit =
        !outcome->task.has_bounded_sublevel_sets || outcome->task.set->open_factors.length > 0;
    for (slong i = 0; never_vanish && may_be_limit && sum->roots.length > 1 &&
                      i < sum->roots.length && outcome_is_open(outcome);
         i++)
        try_all_but_one(outcome, sum, i);
    if (outcome->status == VERDICT_ENCLOSED)
        space->doubt = attempt.doubt;
}
