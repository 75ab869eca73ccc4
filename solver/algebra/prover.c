#include "solver/algebra/prover.h"

#include "solver/algebra/fields.h"
#include "solver/exact/exact_lex.h"
#include "solver/exact/exact_points.h"
#include "solver/groebner/hilbert.h"

enum { MOST_EXACT_POINTS = 16 };

static const char EXACT_REASON[] = "Every step was made in exact arithmetic over Q.";

/* Past this the primes are quicker. Their cost is quadratic in the length of a coefficient. */
static double short_try(const ideal_definition *ideal) {
    slong bits = 0;
    for (slong g = 0; g < ideal->generators.length; g++)
        bits = FLINT_MAX(bits, FLINT_ABS(fmpz_mpoly_max_bits(ideal->generators.items[g].zpoly)));
    double limbs = (double)bits / FLINT_BITS;
    return 1e6 + limbs * (1e5 + 40 * limbs);
}

void prover_init(prover *work, const ideal_definition *ideal,
                 const solver_environment *environment) {
    *work = (prover){.ideal = ideal, .environment = environment};
}

void prover_clear(prover *work) {
    exact_basis_clear(&work->basis);
}

static void set_allowance(prover *work, double allowance) {
    work->allowance = allowance;
    work->meter.limit = fmin(allowance, work->charged + environment_work_left(work->environment));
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
    set_allowance(work, fmin(whole, work->meter.spent + short_try(work->ideal)));
    prover_find_basis(work, COMPLETE_PLAINLY);
    set_allowance(work, whole);
    return work->has_basis;
}

static bool solve_finite(prover *work, algebra_answer *answer, unsigned outputs) {
    const bool lacks_lex =
        (outputs & OUTPUT_LEX_BASIS) && !exact_lex_from_grevlex(&answer->lex, &work->basis);
    const bool counts = outputs & (OUTPUT_COUNT | OUTPUT_PARAMETRIZATION);
    const bool lists = outputs & OUTPUT_PARAMETRIZATION;
    if (!lacks_lex && !counts)
        return true;
    parametrization *points = &answer->points;
    if (points->variable_count > 1 && fmpz_cmp_si(answer->degree, MOST_EXACT_POINTS) > 0)
        return false;
    prover_allow(work, short_try(work->ideal));
    exact_points_find(points, &work->basis, lists ? FORM_SPARSEST : FORM_ANY);
    bool found = points->present &&
                 (!lacks_lex || exact_lex_from_points(&answer->lex, points, &work->meter));
    answer->distinct = counts ? fmpz_poly_degree(points->polynomial) : -1;
    points->present &= lists;
    return found;
}

/* Dense input has the generic number of points, so a try would only be lost. */
static bool has_many_points(const ideal_definition *ideal, const problem_options *options) {
    fmpz_t degree;
    fmpz_init(degree);
    hilbert_degree(degree, ideal->generic_series);
    bool many = options->predicted_height > 0 && fmpz_cmp_si(degree, MOST_EXACT_POINTS) > 0 &&
                fmpq_mpoly_ctx_nvars(ideal->system->ring) > 1;
    fmpz_clear(degree);
    return many;
}

bool prover_solve(prover *work, algebra_answer *answer, modular_request request) {
    const unsigned outputs = request.outputs;
    if (has_many_points(work->ideal, request.basis.options))
        return false;
    prover_allow(work, short_try(work->ideal));
    if (!prover_try_plainly(work))
        return false;
    fmpz_poly_t series;
    fmpz_poly_init(series);
    answer_take_series(answer, hilbert_series(series, &work->basis.leads), series, work->ideal);
    fmpz_poly_clear(series);
    if (answer->dimension == 0 && !solve_finite(work, answer, outputs))
        return false;
    if (answer->dimension < 0)
        answer_take_no_points(answer, outputs);
    const bool wants_lex = outputs & OUTPUT_LEX_BASIS;
    const bool stands_in = wants_lex || (outputs & OUTPUT_BASIS_IF_INFINITE);
    if ((outputs & OUTPUT_GREVLEX_BASIS) || (stands_in && answer->dimension > 0))
        exact_basis_export(&answer->grevlex, &work->basis);
    if (wants_lex && answer->dimension < 0)
        exact_lex_from_grevlex(&answer->lex, &work->basis);
    answer->counts_proved = answer->proved = true;
    answer->certainty_reason = EXACT_REASON;
    return true;
}
