#include "solver/algebra/fields.h"

#include "solver/fglm/forms.h"
#include "solver/groebner/hilbert.h"

void answer_take_series(algebra_answer *answer, slong dimension, const fmpz_poly_t series,
                        const ideal_definition *ideal) {
    answer->dimension = dimension;
    hilbert_degree(answer->degree, series);
    fmpz_poly_set(answer->observed.hilbert_numerator, series);
    answer->observed.generic = ideal->has_generic_series && dimension <= 0 &&
                               fmpz_poly_equal(series, ideal->generic_series);
}

void answer_take_no_points(algebra_answer *answer, unsigned outputs) {
    answer->distinct = 0;
    if ((outputs & OUTPUT_PARAMETRIZATION) == 0)
        return;
    parametrization *points = &answer->points;
    points->present = true;
    points->linear_form[points->variable_count - 1] = 1;
    fmpz_poly_one(points->polynomial);
    fmpz_poly_one(points->denominator);
}

void answer_take_structure(algebra_answer *answer, const modular_solution *solution,
                           modular_request request) {
    const modular_basis *grevlex = &solution->ideal.grevlex;
    answer_take_series(answer, grevlex->dimension, grevlex->series, request.basis.ideal);
    answer->distinct = solution->points.distinct;
    if (grevlex->dimension < 0)
        answer_take_no_points(answer, request.outputs);
    if ((request.outputs & OUTPUT_PARAMETRIZATION) == 0 || grevlex->dimension != 0)
        return;
    form_numbered(answer->points.linear_form, answer->points.variable_count, solution->points.form,
                  request.basis.ideal->system->characteristic);
    if (!solution->points.separated) {
        (void)snprintf(answer->points_omitted, sizeof answer->points_omitted,
                       "No linear form was found that separates the %ld points. A field with more "
                       "than %ld^2 elements has one.",
                       answer->distinct, answer->distinct);
    }
}

static void take_points(parametrization *points, const modular_points *found) {
    size_t pivot = form_pivot(points->linear_form, points->variable_count);
    nmod_poly_t rest, multiple;
    nmod_poly_init_mod(rest, found->polynomial->mod);
    nmod_poly_init_mod(multiple, found->polynomial->mod);
    nmod_poly_set_coeff_ui(rest, 1, 1);
    nmod_poly_rem(rest, rest, found->polynomial);
    for (size_t i = 0; i < found->coordinate_count; i++) {
        size_t v = i + (i >= pivot);
        fmpz_poly_set_nmod_poly_unsigned(points->numerators + v, found->coordinates + i);
        nmod_poly_scalar_mul_nmod(multiple, found->coordinates + i, points->linear_form[v]);
        nmod_poly_sub(rest, rest, multiple);
    }
    fmpz_poly_set_nmod_poly_unsigned(points->numerators + pivot, rest);
    fmpz_poly_set_nmod_poly_unsigned(points->polynomial, found->polynomial);
    fmpz_poly_one(points->denominator);
    points->present = true;
    nmod_poly_clear(multiple);
    nmod_poly_clear(rest);
}

bool solve_over_prime_field(algebra_answer *answer, modular_request request, critd_error *error) {
    modular_solution solution;
    bool done = modular_solve(&solution, request,
                              (residue)request.basis.ideal->system->characteristic, error);
    if (done) {
        if (request.basis.options->outputs_by_default && solution.points.separated &&
            solution.ideal.stairs.monomials.count <= DEFAULT_PARAMETRIZATION_SIZE)
            request.outputs |= OUTPUT_PARAMETRIZATION;
        answer_take_structure(answer, &solution, request);
        if ((request.outputs & OUTPUT_PARAMETRIZATION) && solution.points.separated)
            take_points(&answer->points, &solution.points);
        answer->grevlex = solution.grevlex;
        answer->lex = solution.lex;
        solution.grevlex = solution.lex = (integer_basis){0};
        answer->observed.primes = 1;
        answer->proved = !solution.ideal.grevlex.randomised;
        answer->certainty_reason =
            answer->proved ? "Every step is exact over the finite field."
                           : "Singular points were excluded by random combinations of minors; "
                             "\"certify\" uses them all.";
    }
    modular_solution_clear(&solution);
    return done;
}
