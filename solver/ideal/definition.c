#include "solver/ideal/definition.h"

#include "solver/base/memory.h"
#include "solver/generic/series.h"
#include "solver/ideal/generators.h"

/* Following a forecast lists every monomial below the staircase. */
static const double MAX_FORECAST_DEGREE = 1 << 20;

static void find_generic_series(ideal_definition *ideal) {
    const critical_system *system = ideal->system;
    slong *degrees = array_new(system->equations.length + 1, sizeof *degrees);
    problem_shape shape = {fmpq_mpoly_ctx_nvars(system->ring), system->equations.length, degrees};
    degrees[0] =
        shape.p == shape.n ? 1 : fmpq_mpoly_total_degree_si(system->objective, system->ring);
    bool in_theory = shape.p <= shape.n && degrees[0] >= 1;
    for (slong j = 1; j <= shape.p; j++) {
        degrees[j] = fmpq_mpoly_total_degree_si(system->equations.items + j - 1, system->ring);
        in_theory &= degrees[j] >= 1;
    }
    ideal->has_generic_series =
        in_theory && shape_approximate_degree(&shape, 0) <= MAX_FORECAST_DEGREE;
    if (ideal->has_generic_series)
        shape_hilbert_series(ideal->generic_series, &shape);
    flint_free(degrees);
}

static bool minors_keep_their_degree(const ideal_definition *ideal) {
    const critical_system *system = ideal->system;
    slong nominal = fmpq_mpoly_total_degree_si(system->objective, system->ring) - 1;
    for (slong j = 0; j < system->equations.length; j++)
        nominal += fmpq_mpoly_total_degree_si(system->equations.items + j, system->ring) - 1;
    if (ideal->dense.rows > 0)
        return jacobian_dense_degree(&ideal->dense) == nominal;
    for (slong g = system->equations.length; g < ideal->generators.length; g++)
        if (fmpq_mpoly_total_degree_si(ideal->generators.items + g, system->ring) != nominal)
            return false;
    return true;
}

/* A pivot can raise the rows' degrees by terms that cancel only in exact minors. Over Q those are
 * worth having, since a forecast that is met is a proof. */
static bool is_worth_deferring(const ideal_definition *ideal) {
    return jacobian_is_dense(&ideal->dense) &&
           (ideal->system->characteristic > 0 || minors_keep_their_degree(ideal));
}

static bool pay_for_dense_minors(const ideal_definition *ideal, definition_options options,
                                 critd_error *error) {
    return environment_spend(options.environment, jacobian_dense_work(&ideal->dense), error);
}

/* Clears the matrix. */
static bool expand_minors(poly_list *minors, jacobian *matrix, definition_options options,
                          critd_error *error) {
    bool done = jacobian_check_size(matrix, error) &&
                jacobian_minors(minors, matrix, options.environment, error);
    jacobian_clear(matrix);
    return done;
}

static bool add_critical_minors(ideal_definition *ideal, definition_options options,
                                critd_error *error) {
    const bool unexpanded = options.may_defer &&
                            options.codimension == ideal->system->equations.length &&
                            jacobian_init_unexpanded(&ideal->dense, ideal->system);
    if (!unexpanded)
        jacobian_init(&ideal->dense, ideal->system, true, options.codimension + 1);
    if (unexpanded || (options.may_defer && is_worth_deferring(ideal)))
        return jacobian_check_size(&ideal->dense, error) &&
               pay_for_dense_minors(ideal, options, error);
    return expand_minors(&ideal->generators, &ideal->dense, options, error);
}

static bool add_singular_minors(ideal_definition *ideal, definition_options options,
                                critd_error *error) {
    jacobian matrix;
    jacobian_init(&matrix, ideal->system, false, options.codimension);
    return expand_minors(&ideal->singular_minors, &matrix, options, error);
}

bool definition_init(ideal_definition *ideal, const critical_system *system,
                     definition_options options, critd_error *error) {
    *ideal = (ideal_definition){.system = system, .may_defer = options.may_defer};
    fmpz_poly_init(ideal->generic_series);
    if (options.codimension == system->equations.length)
        find_generic_series(ideal);
    append_equations(&ideal->generators, system);
    if (system_has_minors(system) && !add_critical_minors(ideal, options, error))
        return false;
    ideal->series_is_forecast = ideal->has_generic_series && minors_keep_their_degree(ideal);
    return !system->exclude_singular || add_singular_minors(ideal, options, error);
}

void definition_clear(ideal_definition *ideal) {
    poly_list_clear(&ideal->generators, ideal->system->ring);
    poly_list_clear(&ideal->singular_minors, ideal->system->ring);
    jacobian_clear(&ideal->dense);
    fmpz_poly_clear(ideal->generic_series);
}
