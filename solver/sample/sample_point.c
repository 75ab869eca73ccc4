#include "solver/sample/sample_point.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

enum { MINIMAL_POLYNOMIAL_DEGREE = 32 };
static const double WORK_PER_ISOLATION_STEP = 100;

sample_batch *batch_new(parametrization *source, geometry *space) {
    ASSERT(source->present);
    sample_batch *batch = array_new(1, sizeof *batch);
    *batch = (sample_batch){.source = *source, .references = 1};
    parametrization_init(source, space->n);
    double degree = (double)fmpz_poly_degree(batch->source.polynomial);
    double words = 1 + (double)FLINT_ABS(fmpz_poly_max_bits(batch->source.polynomial)) / 64;
    geometry_spend(space, WORK_PER_ISOLATION_STEP * degree * degree * words);
    batch->points =
        point_set_new(&batch->source, &space->graph, (point_set_options){.digits = space->digits});
    return batch;
}

static sample_batch *batch_of_simple_points(parametrization *source, geometry *space) {
    source->present = true;
    if (fmpz_poly_degree(source->polynomial) > 0)
        fmpz_poly_factor_insert(source->multiplicities, source->polynomial, 1);
    sample_batch *batch = batch_new(source, space);
    parametrization_clear(source);
    return batch;
}

sample_batch *batch_new_rational(const fmpq *coordinates, geometry *space) {
    parametrization source;
    parametrization_init(&source, space->n);
    fmpz *numerators = _fmpz_vec_init(space->n + 1), *denominator = numerators + space->n;
    _fmpq_vec_get_fmpz_vec_fmpz(numerators, denominator, coordinates, space->n);
    fmpz_poly_set_coeff_si(source.polynomial, 1, 1);
    fmpz_poly_set_fmpz(source.denominator, denominator);
    for (slong i = 0; i < space->n; i++)
        fmpz_poly_set_fmpz(source.numerators + i, numerators + i);
    _fmpz_vec_clear(numerators, space->n + 1);
    return batch_of_simple_points(&source, space);
}

sample_batch *batch_new_roots(const fmpz_poly_t poly, geometry *space) {
    parametrization source;
    parametrization_init(&source, space->n);
    source.linear_form[0] = 1;
    fmpz_poly_set(source.polynomial, poly);
    fmpz_poly_one(source.denominator);
    for (slong i = 0; i < space->n; i++)
        fmpz_poly_set_coeff_si(source.numerators + i, 1, 1);
    return batch_of_simple_points(&source, space);
}

void batch_release(sample_batch *batch) {
    if (batch == NULL || --batch->references > 0)
        return;
    point_set_free(batch->points);
    parametrization_clear(&batch->source);
    flint_free(batch);
}

void sample_hold(sample_point *held, sample_point point) {
    if (point.batch != NULL)
        point.batch->references++;
    batch_release(held->batch);
    *held = point;
}

void sample_release(sample_point *held) {
    sample_hold(held, (sample_point){0});
}

void sample_describe(verdict_point *described, sample_point point, const critd_problem *problem,
                     geometry *space) {
    for (slong i = 0; i < space->n; i++)
        point_number(described->coordinates + i, point.at, formula_variable(i), space->digits);
    point_number(described->value, point.at, formula_polynomial(&space->graph, problem->objective),
                 space->digits);
    for (slong i = 0; i < problem->constraints.length; i++) {
        formula constraint = formula_polynomial(&space->graph, problem->constraints.items + i);
        described->is_tight[i] = problem->is_inequality[i] && point_sign(point.at, constraint) == 0;
    }
}

void sample_minimal_polynomial(fmpz_poly_t minimal, sample_point point, formula item) {
    if (!point_minimal_polynomial(minimal, point.at, item, MINIMAL_POLYNOMIAL_DEGREE))
        fmpz_poly_zero(minimal);
}
