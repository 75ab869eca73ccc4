#include "solver/optimize/assignments.h"

#include "solver/base/memory.h"
#include "solver/infimum/infimum.h"
#include "solver/verified/order.h"

enum { WORK_PER_ASSIGNMENT = 200000 };

double count_assignments(const critd_problem *problem, const interval *ranges) {
    double count = 1;
    for (slong j = 0; j < problem->stated_count; j++)
        if (problem->is_integer[j])
            count *=
                interval_magnitude(ranges[j]) < 1e15 ? interval_width(ranges[j]) + 1 : INFINITY;
    return count;
}

/* Borrows all but the lists of constraints, which gain an equation for each integer. */
static void assigned_init(critd_problem *assigned, const critd_problem *problem,
                          const double *values) {
    slong count = problem->constraints.length;
    *assigned = *problem;
    assigned->constraints = (poly_list){0};
    assigned->is_inequality = array_copy(problem->is_inequality, count, sizeof(bool));
    assigned->details = array_copy(problem->details, count, sizeof *problem->details);
    for (slong i = 0; i < count; i++)
        poly_list_borrow(&assigned->constraints, problem->constraints.items + i, problem->ring);
    for (slong j = 0; j < problem->stated_count; j++) {
        if (!problem->is_integer[j])
            continue;
        fmpq_mpoly_struct *equation = problem_add_constraint(assigned, false);
        fmpq_mpoly_gen(equation, j, problem->ring);
        fmpq_mpoly_sub_si(equation, equation, (slong)values[j], problem->ring);
    }
}

static void assigned_clear(critd_problem *assigned) {
    poly_list_clear(&assigned->constraints, assigned->ring);
    flint_free(assigned->is_inequality);
    flint_free(assigned->details);
}

static bool next_assignment(double *values, const critd_problem *problem, const interval *ranges) {
    for (slong j = 0; j < problem->stated_count; j++) {
        if (!problem->is_integer[j])
            continue;
        if (++values[j] <= ranges[j].high)
            return true;
        values[j] = ranges[j].low;
    }
    return false;
}

static bool proves_equal(const verdict *a, const verdict *b) {
    if (fmpz_poly_is_zero(a->minimal_polynomial) ||
        !fmpz_poly_equal(a->minimal_polynomial, b->minimal_polynomial))
        return false;
    arb_ptr balls = _arb_vec_init(2);
    arb_set_interval_arf(balls, a->lower, a->upper, arf_bits(a->lower) + FLINT_BITS);
    arb_set_interval_arf(balls + 1, b->lower, b->upper, arf_bits(b->lower) + FLINT_BITS);
    bool is_equal = is_same_root(a->minimal_polynomial, balls, balls + 1);
    _arb_vec_clear(balls, 2);
    return is_equal;
}

/* For settled verdicts. At a tie the one that is attained is better. */
static bool is_better(const verdict *a, const verdict *than, const char **doubt) {
    if (a->value == NULL || than->value == NULL)
        return arf_cmp(a->lower, than->lower) < 0;
    int order = number_order(a->value, than->value);
    if (a->value->is_rational && than->value->is_rational)
        order = fmpq_cmp(a->value->exact, than->value->exact);
    else if (order == 0 && !proves_equal(a, than))
        *doubt = "two optima that agree in all their digits were taken to be equal";
    return order < 0 || (order == 0 && than->status != VERDICT_ATTAINED);
}

static void keep_better(verdict *best, const verdict *other) {
    const char *doubt = best->doubt != NULL ? best->doubt : other->doubt;
    if (is_better(other, best, &doubt)) {
        verdict_clear(best);
        verdict_init_copy(best, other);
    }
    best->doubt = doubt;
}

bool infimum_by_assignments(verdict *result, const critd_problem *problem, const interval *ranges,
                            const solver_environment *environment, critd_error *error) {
    double *values = array_new(problem->stated_count, sizeof *values);
    for (slong j = 0; j < problem->stated_count; j++)
        values[j] = ranges[j].low;
    verdict best;
    verdict_init(&best, problem);
    verdict_settle(&best, VERDICT_INFEASIBLE, NULL);
    bool done = true;
    do {
        critd_problem assigned;
        verdict part;
        assigned_init(&assigned, problem, values);
        verdict_init(&part, &assigned);
        done = environment_spend(environment, WORK_PER_ASSIGNMENT, error) &&
               algebraic_infimum(&part, &assigned, NULL, environment, error);
        part.constraint_count = result->constraint_count;
        if (done)
            keep_better(&best, &part);
        verdict_clear(&part);
        assigned_clear(&assigned);
    } while (done && best.status != VERDICT_UNBOUNDED && next_assignment(values, problem, ranges));
    if (done) {
        verdict_explain(&best, "Algebra solved the problem for each value of the integers. %s",
                        best.reason);
        verdict_clear(result);
        verdict_init_copy(result, &best);
    }
    verdict_clear(&best);
    flint_free(values);
    return done;
}
