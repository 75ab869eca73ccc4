#include "solver/algebra/answer.h"

#include "solver/base/memory.h"

void algebra_answer_init(algebra_answer *answer, slong variable_count) {
    *answer = (algebra_answer){.distinct = -1, .certainty_reason = ""};
    fmpz_init(answer->degree);
    observations_init(&answer->observed);
    parametrization *points = &answer->points;
    points->variable_count = variable_count;
    points->linear_form = array_zeroed(variable_count, sizeof(slong));
    points->numerators = array_new(variable_count, sizeof(fmpz_poly_struct));
    for (slong v = 0; v < variable_count; v++)
        fmpz_poly_init(points->numerators + v);
    fmpz_poly_init(points->polynomial);
    fmpz_poly_init(points->denominator);
    fmpz_poly_factor_init(points->multiplicities);
}

void algebra_answer_clear(algebra_answer *answer) {
    fmpz_clear(answer->degree);
    observations_clear(&answer->observed);
    integer_basis_clear(&answer->grevlex);
    integer_basis_clear(&answer->lex);
    parametrization *points = &answer->points;
    for (slong v = 0; v < points->variable_count; v++)
        fmpz_poly_clear(points->numerators + v);
    flint_free(points->numerators);
    flint_free(points->linear_form);
    fmpz_poly_clear(points->polynomial);
    fmpz_poly_clear(points->denominator);
    fmpz_poly_factor_clear(points->multiplicities);
}

void algebra_answer_restart(algebra_answer *answer) {
    algebra_answer fresh;
    algebra_answer_init(&fresh, answer->points.variable_count);
    fresh.codimension = answer->codimension;
    fresh.observed.primes = answer->observed.primes;
    fresh.observed.seconds = answer->observed.seconds;
    algebra_answer_clear(answer);
    *answer = fresh;
}
