#include "solver/generic/series.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

bool shape_visit_modules(const problem_shape *shape, module_visitor visit, void *context) {
    slong n = shape->n, p = shape->p, minor_degree = 0;
    if (p >= n)
        return true;
    /* complete[j] is h_k(t^e_0, ..., t^e_j), with e_j = d_j - 1. */
    fmpz_poly_struct *complete = flint_malloc((p + 1) * sizeof *complete);
    for (slong j = 0; j <= p; j++) {
        fmpz_poly_init(complete + j);
        fmpz_poly_one(complete + j);
        minor_degree += shape->degrees[j] - 1;
    }
    fmpz_poly_t ranks;
    fmpz_t copies;
    fmpz_poly_init(ranks);
    fmpz_init(copies);
    bool going = true;
    for (slong k = 0; going && k < n - p; k++) {
        for (slong j = 0; k > 0 && j <= p; j++) {
            fmpz_poly_shift_left(complete + j, complete + j, shape->degrees[j] - 1);
            if (j > 0)
                fmpz_poly_add(complete + j, complete + j, complete + j - 1);
        }
        fmpz_bin_uiui(copies, n, p + k + 1);
        fmpz_poly_scalar_mul_fmpz(ranks, complete + p, copies);
        fmpz_poly_shift_left(ranks, ranks, minor_degree);
        going = visit(context, k, ranks);
    }
    fmpz_clear(copies);
    fmpz_poly_clear(ranks);
    for (slong j = 0; j <= p; j++)
        fmpz_poly_clear(complete + j);
    flint_free(complete);
    return going;
}

static bool add_alternating(void *context, slong k, const fmpz_poly_t ranks) {
    fmpz_poly_struct *sum = context;
    if (k % 2 == 0)
        fmpz_poly_sub(sum, sum, ranks);
    else
        fmpz_poly_add(sum, sum, ranks);
    return true;
}

void shape_k_polynomial(fmpz_poly_t k_polynomial, const problem_shape *shape) {
    fmpz_poly_one(k_polynomial);
    shape_visit_modules(shape, add_alternating, k_polynomial);
}

static void divide_k_polynomial(fmpz_poly_t series, const problem_shape *shape) {
    shape_k_polynomial(series, shape);
    fmpz_poly_t product;
    fmpz_poly_init(product);
    for (slong i = 1; i <= shape->p; i++) {
        fmpz_poly_shift_left(product, series, shape->degrees[i]);
        fmpz_poly_sub(series, series, product);
    }
    fmpz_poly_clear(product);
    /* Each division by 1 - t is exact, so its running sums end at zero. */
    for (slong i = 0; i < shape->n; i++) {
        for (slong k = 1; k < series->length; k++)
            fmpz_add(series->coeffs + k, series->coeffs + k, series->coeffs + k - 1);
        ASSERT(series->length == 0 || fmpz_is_zero(series->coeffs + series->length - 1));
        _fmpz_poly_normalise(series);
    }
}

/* A linear equation only takes away a variable. */
void shape_hilbert_series(fmpz_poly_t series, const problem_shape *shape) {
    slong *degrees = array_copy(shape->degrees, shape->p + 1, sizeof *degrees), kept = 0;
    for (slong j = 1; j <= shape->p; j++)
        if (shape->degrees[j] > 1)
            degrees[++kept] = shape->degrees[j];
    divide_k_polynomial(series, &(problem_shape){shape->n - (shape->p - kept), kept, degrees});
    flint_free(degrees);
}

double shape_approximate_degree(const problem_shape *shape, double raise) {
    ASSERT(shape->p <= shape->n);
    slong free_count = shape->n - shape->p;
    double *complete = flint_calloc(free_count + 1, sizeof *complete), constraints = 1;
    complete[0] = 1;
    for (slong j = 0; j <= shape->p; j++) {
        double degree = (double)shape->degrees[j] + raise;
        for (slong k = 1; k <= free_count && degree > 1; k++)
            complete[k] += (degree - 1) * complete[k - 1];
        constraints *= j > 0 ? degree : 1;
    }
    double count = constraints * complete[free_count];
    flint_free(complete);
    return count;
}
