/* The formulas of [DHOST16] and [HKS05]: the product of the degrees, times the sum of the monomials
 * in them, or in one less than each, up to the model's dimension. */
#include "solver/model/formulas.h"

#include "solver/poly/poly_sets.h"

static void sum_monomials(fmpz_t degree, const problem_shape *shape, slong dimension, slong shift) {
    fmpz_zero(degree);
    if (dimension < 0)
        return;
    fmpz *sums = _fmpz_vec_init(dimension + 1); /* by the degree of the monomials */
    fmpz_one(sums);
    for (slong j = 1; j <= shape->p; j++)
        for (slong k = 1; k <= dimension; k++)
            fmpz_addmul_ui(sums + k, sums + k - 1, shape->degrees[j] - shift);
    _fmpz_vec_sum(degree, sums, dimension + 1);
    for (slong j = 1; j <= shape->p; j++)
        fmpz_mul_si(degree, degree, shape->degrees[j]);
    _fmpz_vec_clear(sums, dimension + 1);
}

void generic_distance_degree(fmpz_t degree, const problem_shape *shape, bool is_cone) {
    sum_monomials(degree, shape, shape->n - shape->p - is_cone, 1);
}

void generic_likelihood_degree(fmpz_t degree, const problem_shape *shape) {
    sum_monomials(degree, shape, shape->n - 1 - shape->p, 0);
}

bool has_homogeneous_equations(const critd_problem *problem) {
    for (slong i = 0; i < problem->constraints.length; i++)
        if (!problem->is_inequality[i] &&
            !poly_is_homogeneous(problem->constraints.items + i, problem->ring))
            return false;
    return true;
}
