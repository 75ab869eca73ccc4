#include "solver/predict/dimensions.h"

#include <math.h>

#include "solver/base/memory.h"
#include "solver/ideal/low_equations.h"
#include "solver/ideal/subsets.h"
#include "solver/linalg/kernel.h"
#include "solver/poly/measure.h"

/* In a generic staircase, the leading monomials whose last variable is x_n make up each fall of the
 * series; those that end in x_(n-1) make up each fall of its rising differences; and so on. */
static void count_new_elements(double *elements, double *series, slong length, slong n) {
    for (slong level = 0; level < n && length > 0; level++) {
        for (slong d = length; d > 0; d--) {
            series[d] -= series[d - 1];
            elements[d] += fmax(0, -series[d]);
        }
        slong rising = 0;
        while (rising < length && series[rising] > 0)
            rising++;
        series[length = rising] = 0;
    }
}

/* The monomials up to a degree that are left modulo the low equations. */
static double reduced_terms(const problem_shape *shape, slong limit, slong degree) {
    if (limit == 0)
        return monomials_up_to((double)shape->n, (double)degree);
    double *terms = array_new(degree + 1, sizeof *terms);
    for (slong d = 0; d <= degree; d++)
        terms[d] = monomials_up_to((double)shape->n, (double)d);
    for (slong j = 1; j <= shape->p; j++)
        for (slong d = degree; shape->degrees[j] <= limit && d >= shape->degrees[j]; d--)
            terms[d] -= terms[d - shape->degrees[j]];
    double count = fmax(1, terms[degree]);
    flint_free(terms);
    return count;
}

/* Returns the degree of the minors. */
static slong measure_input(run_dimensions *size, const problem_shape *shape, slong limit) {
    slong degree = 0;
    for (slong j = 0, rows = 0, columns = shape->n; j <= shape->p; j++) {
        slong entry_degree = shape->degrees[j] - 1;
        size->input_terms += monomials_up_to((double)shape->n, (double)shape->degrees[j]);
        /* A constant row is a pivot, which takes a column with it. */
        columns -= entry_degree == 0;
        if (entry_degree <= 0 || shape->p == shape->n)
            continue;
        double minors = subset_count(columns, ++rows);
        size->minor_products += minors * reduced_terms(shape, limit, entry_degree) *
                                reduced_terms(shape, limit, degree);
        degree += entry_degree;
        size->minor_terms = minors * reduced_terms(shape, limit, degree);
    }
    return degree;
}

run_dimensions shape_dimensions(const problem_shape *shape, ulong characteristic) {
    fmpz_poly_t exact;
    fmpz_poly_init(exact);
    shape_hilbert_series(exact, shape);
    slong length = exact->length;
    double *series = array_zeroed(2 * (length + 1), sizeof *series),
           *elements = series + length + 1;
    for (slong d = 0; d < length; d++)
        series[d] = fmin(fmpz_get_d(exact->coeffs + d), 1e60);
    double *differences = array_copy(series, length + 1, sizeof *series);
    count_new_elements(elements, differences, length, shape->n);

    run_dimensions size = {.regularity = (double)length};
    const slong limit = low_degree_limit(shape, characteristic);
    slong minor_degree = measure_input(&size, shape, limit);
    double known_elements = 0;
    for (slong d = 0; d <= length; d++) {
        size.points += series[d];
        size.chains = fmax(size.chains, series[d]);
        if (elements[d] == 0)
            continue;
        double reducible = monomials_up_to((double)shape->n, (double)d) - size.points;
        double lanes = elements[d] < 4 ? 0 : VECTOR_LANES * ceil(elements[d] / VECTOR_LANES);
        if (d == minor_degree && known_elements > 0) {
            reducible = fmin(reducible, 2 * reduced_terms(shape, limit, d));
            size.first_reducer_entries = reducible * size.basis_terms / known_elements;
        } else {
            double entries = fmin(reducible, size.points / 2) * size.points;
            size.reducer_entries += entries;
            size.lane_entries += entries * lanes;
        }
        size.echelon_products += elements[d] * elements[d] * size.points;
        size.basis_terms += elements[d] * size.points;
        known_elements += elements[d];
        size.steps++;
    }
    flint_free(differences);
    flint_free(series);
    fmpz_poly_clear(exact);
    return size;
}

/* A polynomial's coefficients enter the answer as a further degree would enter the count. To their
 * own bits come those of long sums and, with more free variables, of the derivatives' factors. */
double shape_height(const problem_shape *shape, double coefficient_bits) {
    const double raise = 1e-4;
    double entries =
        (shape_approximate_degree(shape, raise) - shape_approximate_degree(shape, 0)) / raise;
    slong highest = 1;
    for (slong j = shape->p == shape->n; j <= shape->p; j++)
        highest = FLINT_MAX(highest, shape->degrees[j]);
    double free_share = (double)(shape->n - shape->p) / (double)shape->n;
    return entries * (coefficient_bits + 0.8 + (0.6 + 0.75 * free_share) * log2((double)highest));
}
