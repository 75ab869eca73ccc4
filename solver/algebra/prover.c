#include "solver/algebra/prover.h"

#include "solver/algebra/fields.h"
#include "solver/exact/exact_points.h"
#include "solver/groebner/hilbert.h"

/* Past these the primes are quicker. */
static const double PLAIN_WORK = 1e6, POINTS_WORK = 1e6;
enum { MOST_EXACT_POINTS = 16 };

static const char EXACT_REASON[] = "Every step was made in exact arithmetic over Q.";

void prover_init(prover *work, const ideal_definition *ideal,
                 const solver_environment *environment) {
    *work = (prover){.ideal = ideal, .environment = environment};
}

void prover_clear(prover *work) {
    exact_basis_clear(&work->basis);
}

static void set_allowance(prover *work, double allowance) {
    const work_budget *budget = work->environment->budget;
    work->allowance = allowance;
    work->meter.limit = budget != NULL ? fmin(allowance, work->charged + budget->left) : allowance;
}

void prover_allow(prover *work, double allowance) {
    set_allowance(work, work->meter.spent + allowance);
}

bool prover_affords(prover *work, double cost) {
    if (work->meter.spent + cost > work->allowance)
        return false;
    work->meter.spent += cost;
    return !meter_ran_out(&work->meter);
}

bool prover_settle(prover *work, critd_error *error) {
    double owed = work->meter.spent - work->charged;
    work->charged = work->meter.spent;
    return environment_spend(work->environment, owed, error);
}

bool prover_find_basis(prover *work, completion_method method) {
    exact_basis_clear(&work->basis);
    bool found = work->ideal->dense.rows == 0 && !meter_ran_out(&work->meter) &&
                 exact_ideal_basis(&work->basis, work->ideal, method, &work->meter);
    work->has_basis = found && method != COMPLETE_UNCHECKED;
    return found;
}

bool prover_try_plainly(prover *work) {
    if (work->tried_plainly)
        return work->has_basis;
    work->tried_plainly = true;
    const double whole = work->allowance;
    set_allowance(work, fmin(whole, work->meter.spent + PLAIN_WORK));
    prover_find_basis(work, COMPLETE_PLAINLY);
    set_allowance(work, whole);
    return work->has_basis;
}

static bool find_points(prover *work, algebra_answer *answer, unsigned outputs) {
    if (outputs & OUTPUT_LEX_BASIS)
        return false;
    if ((outputs & (OUTPUT_COUNT | OUTPUT_PARAMETRIZATION)) == 0)
        return true;
    if (fmpz_cmp_si(answer->degree, MOST_EXACT_POINTS) > 0)
        return false;
    const bool listed = outputs & OUTPUT_PARAMETRIZATION;
    prover_allow(work, POINTS_WORK);
    exact_points_find(&answer->points, &work->basis, listed ? FORM_SPARSEST : FORM_ANY);
    answer->distinct = fmpz_poly_degree(answer->points.polynomial);
    bool found = answer->points.present;
    answer->points.present &= listed;
    return found;
}

bool prover_solve(prover *work, algebra_answer *answer, unsigned outputs) {
    prover_allow(work, PLAIN_WORK);
    if (!prover_try_plainly(work))
        return false;
    fmpz_poly_t series;
    fmpz_poly_init(series);
    answer_take_series(answer, hilbert_series(series, &work->basis.leads), series, work->ideal);
    fmpz_poly_clear(series);
    if (answer->dimension == 0 && !find_points(work, answer, outputs))
        return false;
    if (answer->dimension < 0)
        answer_take_no_points(answer, outputs);
    const bool wants_lex = outputs & OUTPUT_LEX_BASIS;
    const bool stands_in = wants_lex || (outputs & OUTPUT_BASIS_IF_INFINITE);
    if ((outputs & OUTPUT_GREVLEX_BASIS) || (stands_in && answer->dimension > 0))
        exact_basis_export(&answer->grevlex, &work->basis);
    if (wants_lex && answer->dimension < 0) {
        integer_basis_init(&answer->lex, answer->points.variable_count, ORD_LEX);
        fmpz_mpoly_one(integer_basis_append(&answer->lex), answer->lex.ring);
    }
    answer->counts_proved = answer->proved = true;
    answer->certainty_reason = EXACT_REASON;
    return true;
}
