/* Least-squares scaling [CR72]: at the right sizes, the terms of each polynomial are about equal.
 */
#include "solver/presolve/scaling.h"

#include "solver/base/memory.h"

enum { MOST_STEPS = 60 };

/* In decimal places. A large size is understated, since huge constants often stand for infinity. */
static const double ORDINARY_PLACES = 4, UNDERSTATED_PLACES = 2;
static const double PULL_TO_ONE = 1e-4, BOUND_WEIGHT = 0.1;

static double term_places(const sparse_poly *poly, int t, const double *places, bool is_affine) {
    double sum = is_affine ? log10(interval_magnitude(poly->terms[t].enclosure)) : 0;
    for (int k = 0; k < poly->terms[t].count; k++)
        sum += sparse_factors(poly, t)[k].exponent * places[sparse_factors(poly, t)[k].variable];
    return sum;
}

static void add_spread_gradient(double *gradient, const sparse_poly *poly, int first_term,
                                const double *places, bool is_affine) {
    double mean = 0, weight = poly->factor_count == 1 ? BOUND_WEIGHT : 1;
    for (int t = first_term; t < poly->length; t++)
        mean += term_places(poly, t, places, is_affine) / (poly->length - first_term);
    for (int t = first_term; t < poly->length; t++) {
        double excess = weight * (term_places(poly, t, places, is_affine) - mean);
        for (int k = 0; k < poly->terms[t].count; k++)
            gradient[sparse_factors(poly, t)[k].variable] +=
                sparse_factors(poly, t)[k].exponent * excess;
    }
}

/* Of the sum of squares; without `is_affine`, only the part that is linear in the places. */
static void misfit_gradient(double *gradient, const program *p, const double *places,
                            bool is_affine) {
    for (int j = 0; j < p->variable_count; j++)
        gradient[j] = PULL_TO_ONE * places[j];
    bool has_constant = p->objective.length > 0 && p->objective.terms->count == 0;
    add_spread_gradient(gradient, &p->objective, has_constant, places, is_affine);
    for (slong i = 0; i < p->problem->constraints.length; i++)
        add_spread_gradient(gradient, p->stated + i, 0, places, is_affine);
}

static double dot(const double *a, const double *b, int n) {
    double sum = 0;
    for (int j = 0; j < n; j++)
        sum += a[j] * b[j];
    return sum;
}

/* By conjugate gradients. */
void estimate_units(double *units, const program *p) {
    int n = p->variable_count;
    double *places = array_zeroed(4 * (size_t)n, sizeof *places);
    double *residual = places + n, *direction = residual + n, *image = direction + n;
    misfit_gradient(residual, p, places, true);
    memcpy(direction, residual, n * sizeof *residual);
    double norm = dot(residual, residual, n);
    for (int step = 0; step < MOST_STEPS && norm > 1e-6; step++) {
        misfit_gradient(image, p, direction, false);
        double length = norm / dot(direction, image, n), old_norm = norm;
        for (int j = 0; j < n; j++) {
            places[j] -= length * direction[j];
            residual[j] -= length * image[j];
        }
        norm = dot(residual, residual, n);
        for (int j = 0; j < n; j++)
            direction[j] = residual[j] + norm / old_norm * direction[j];
    }
    for (int j = 0; j < n; j++) {
        double size = interval_nearest((interval){-60, 60}, places[j]);
        bool is_ordinary = !(fabs(size) > ORDINARY_PLACES) || p->problem->is_integer[j];
        units[j] = is_ordinary ? 1 : pow(10, round(size > 0 ? size - UNDERSTATED_PLACES : size));
    }
    flint_free(places);
}
