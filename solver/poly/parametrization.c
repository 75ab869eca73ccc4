#include "solver/poly/parametrization.h"

#include "solver/base/memory.h"

void parametrization_init(parametrization *points, slong variable_count) {
    *points = (parametrization){.variable_count = variable_count};
    points->linear_form = array_zeroed(variable_count, sizeof(slong));
    points->numerators = array_new(variable_count, sizeof(fmpz_poly_struct));
    for (slong v = 0; v < variable_count; v++)
        fmpz_poly_init(points->numerators + v);
    fmpz_poly_init(points->polynomial);
    fmpz_poly_init(points->denominator);
    fmpz_poly_factor_init(points->multiplicities);
}

void parametrization_clear(parametrization *points) {
    for (slong v = 0; v < points->variable_count; v++)
        fmpz_poly_clear(points->numerators + v);
    flint_free(points->numerators);
    flint_free(points->linear_form);
    fmpz_poly_clear(points->polynomial);
    fmpz_poly_clear(points->denominator);
    fmpz_poly_factor_clear(points->multiplicities);
}
