#include "solver/model/trial.h"

#include "solver/base/mix.h"
#include "solver/multimodular/primes.h"

static const double ENDLESS_WORK = 0x1p51;

static void draw_field(trial *run, ulong characteristic) {
    run->space.characteristic = characteristic != 0 ? characteristic : prime_at_random(NULL);
    run->state = mix_hash(mix_hash(0, prime_at_random(NULL)), prime_at_random(NULL));
}

void trial_init(trial *run, const critd_problem *problem, const solver_environment *environment) {
    geometry_init(&run->space, problem->ring, &problem->options, environment);
    draw_field(run, problem->characteristic);
}

void trial_begin(trial *run, const geometry *over_q) {
    geometry_init_like(&run->space, over_q->ring, over_q);
    draw_field(run, 0);
}

void trial_end(trial *run, geometry *over_q) {
    geometry_inherit(over_q, &run->space);
    trial_clear(run);
}

void trial_clear(trial *run) {
    geometry_clear(&run->space);
}

ulong trial_draw(trial *run) {
    return 1 + mix_next(&run->state) % (run->space.characteristic - 1);
}

poly_list trial_combine(const poly_list *polys, slong count, trial *run) {
    return random_combinations(polys, count, run->space.characteristic - 1, &run->state,
                               run->space.ring);
}

void trial_append_hyperplane(poly_list *list, slong count, trial *run) {
    const fmpq_mpoly_ctx_struct *ring = run->space.ring;
    fmpq_mpoly_struct *form = poly_list_append(list, ring);
    fmpq_mpoly_t term;
    fmpq_mpoly_init(term, ring);
    fmpq_mpoly_set_ui(form, trial_draw(run), ring);
    for (slong j = 0; j < count; j++) {
        fmpq_mpoly_gen(term, j, ring);
        fmpq_mpoly_scalar_mul_ui(term, term, trial_draw(run), ring);
        fmpq_mpoly_add(form, form, term, ring);
    }
    fmpq_mpoly_clear(term, ring);
}

void trial_fix_parameters(poly_list *equations, const critd_problem *problem, trial *run) {
    for (slong k = 0; k < problem->parameter_count; k++) {
        fmpq_mpoly_struct *equation = poly_list_append(equations, problem->ring);
        fmpq_mpoly_gen(equation, problem->stated_count + k, problem->ring);
        fmpq_mpoly_sub_ui(equation, equation, trial_draw(run), problem->ring);
    }
}

void trial_attempt_begin(bounded_attempt *attempt, trial *run, double work) {
    attempt_begin(attempt, &run->space, run->space.certify ? ENDLESS_WORK : work);
}

void solve_in_ring(algebra_answer *answer, const fmpq_mpoly_ctx_t ring,
                   variety_definition definition, geometry *space) {
    geometry other;
    geometry_init_like(&other, ring, space);
    other.characteristic = space->characteristic;
    variety_solve(answer, &other, definition);
    if (other.failed) {
        answer->dimension = -1;
        answer->distinct = 0;
    } else if (!answer->proved) {
        geometry_doubt(&other, answer->certainty_reason);
    }
    geometry_inherit(space, &other);
    geometry_clear(&other);
}

void solve_lagrange(algebra_answer *answer, const lagrange_task *task, unsigned outputs,
                    geometry *space) {
    lagrange_system system;
    lagrange_init(&system, task);
    solve_in_ring(answer, system.ring,
                  (variety_definition){.equations = &system.equations,
                                       .nonzero = &system.nonzero,
                                       .outputs = outputs},
                  space);
    lagrange_drop_unknowns(&answer->points, system.unknowns);
    lagrange_clear(&system);
}
