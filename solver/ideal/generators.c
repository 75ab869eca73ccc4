#include "solver/ideal/generators.h"

#include "solver/ideal/jacobian.h"

bool system_has_minors(const critical_system *system) {
    return !fmpq_mpoly_is_fmpq(system->objective, system->ring);
}

void append_equations(poly_list *generators, const critical_system *system) {
    for (slong i = 0; i < system->equations.length; i++)
        if (!fmpq_mpoly_is_zero(system->equations.items + i, system->ring))
            poly_list_borrow(generators, system->equations.items + i, system->ring);
}

bool append_minors(poly_list *generators, const critical_system *system, bool with_objective,
                   slong size, critd_error *error) {
    jacobian matrix;
    jacobian_init(&matrix, system, with_objective, size);
    bool fits =
        jacobian_check_size(&matrix, error) && jacobian_minors(generators, &matrix, NULL, error);
    jacobian_clear(&matrix);
    return fits;
}

bool critical_generators(poly_list *generators, const critical_system *system, critd_error *error) {
    append_equations(generators, system);
    return !system_has_minors(system) ||
           append_minors(generators, system, true, system->equations.length + 1, error);
}
