#include "solver/algebra/height_bound.h"

#include <math.h>

#include "solver/base/memory.h"
#include "solver/ideal/jacobian.h"

/* Far more than the rounding of sums of positive doubles can lose. */
static const double ROUNDING_FACTOR = 1 + 1e-6;

/* Adds the 1-norm of the polynomial to sums[0], and that of its derivative by v to sums[1 + v]. */
static void add_norms(fmpz *sums, const fmpz_mpoly_t poly, const fmpz_mpoly_ctx_t ring) {
    slong variables = fmpz_mpoly_ctx_nvars(ring);
    ulong *exponents = array_new(variables, sizeof *exponents);
    fmpz_t size;
    fmpz_init(size);
    for (slong t = 0; t < poly->length; t++) {
        fmpz_abs(size, poly->coeffs + t);
        fmpz_add(sums, sums, size);
        fmpz_mpoly_get_term_exp_ui(exponents, poly, t, ring);
        for (slong v = 0; v < variables; v++)
            fmpz_addmul_ui(sums + 1 + v, size, exponents[v]);
    }
    fmpz_clear(size);
    flint_free(exponents);
}

static double bits_of(const fmpz_t norm) {
    return fmpz_is_zero(norm) ? 0 : fmpz_dlog(norm) / M_LN2;
}

static double row_degree(const critical_system *system, slong row) {
    return (double)fmpz_mpoly_total_degree_si(row_polynomial(system, row), system->ring->zctx);
}

/* The product of the equations' degrees, times the sum of all monomials of degree k in the degrees
 * of the Jacobian's rows. For k = n - p this is the number of points. */
static double mixed_volume(const critical_system *system, slong k) {
    if (k < 0)
        return 0;
    double *sums = array_zeroed(k + 1, sizeof *sums), product = sums[0] = 1;
    for (slong row = 0; row <= system->equations.length; row++) {
        double degree = row_degree(system, row);
        product *= row > 0 ? degree : 1;
        for (slong i = 1; i <= k; i++)
            sums[i] += (degree - 1) * sums[i - 1];
    }
    product *= sums[k];
    flint_free(sums);
    return product;
}

double parametrization_height_bound(const critical_system *system, const slong *form) {
    const slong n = fmpq_mpoly_ctx_nvars(system->ring), p = system->equations.length;
    const double points = mixed_volume(system, n - p),
                 by_derivative = mixed_volume(system, n - p - 1);
    fmpz *norms = _fmpz_vec_init(n + 1);
    double bits = 0, form_norm = 0;
    for (slong row = 0; row <= p; row++) {
        fmpz_zero(norms);
        add_norms(norms, row_polynomial(system, row), system->ring->zctx);
        if (row > 0)
            bits += points / row_degree(system, row) * bits_of(norms);
    }
    for (slong v = 0; v < n; v++) {
        bits += by_derivative * bits_of(norms + 1 + v);
        form_norm += fabs((double)form[v]);
    }
    _fmpz_vec_clear(norms, n + 1);
    /* Cauchy's estimate, on |u_0| = 1 and at the distance 1 / points from the form. */
    bits += points * log2(1 + form_norm) + log2(M_E * points);
    return ROUNDING_FACTOR * bits + 1;
}
