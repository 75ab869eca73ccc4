#include "solver/estimate/dimensions.h"

#include <math.h>

#include "solver/base/memory.h"
#include "solver/base/subsets.h"
#include "solver/linalg/kernel.h"
#include "solver/poly/monomials.h"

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

/* By degree, below `length`, the terms of a dense polynomial. Deferred minors are reduced by
 * the equations as they are expanded. */
static double *count_terms(const problem_shape *shape, bool deferred, slong length) {
    double *terms = array_new(length, sizeof *terms);
    for (slong d = 0; d < length; d++)
        terms[d] = monomials_up_to((double)shape->n, (double)d);
    for (slong j = 1; deferred && j <= shape->p; j++)
        for (slong d = length - 1; d >= shape->degrees[j]; d--)
            terms[d] = fmax(1, terms[d] - terms[d - shape->degrees[j]]);
    return terms;
}

/* Returns the degree of the minors. */
static slong measure_input(run_dimensions *size, const problem_shape *shape, const double *terms) {
    slong degree = 0;
    for (slong j = 0, rows = 0, columns = shape->n; j <= shape->p; j++) {
        slong entry_degree = shape->degrees[j] - 1;
        size->input_terms += monomials_up_to((double)shape->n, (double)shape->degrees[j]);
        /* A constant row is a pivot, which takes a column with it. */
        columns -= entry_degree == 0;
        if (entry_degree <= 0 || shape->p == shape->n)
            continue;
        double minors = subset_count(columns, ++rows);
        size->minor_products += minors * terms[entry_degree] * terms[degree];
        degree += entry_degree;
        size->minor_terms = minors * terms[degree];
    }
    return degree;
}

static bool is_equation_degree(const problem_shape *shape, slong degree) {
    for (slong j = 1; j <= shape->p; j++)
        if (shape->degrees[j] == degree)
            return true;
    return false;
}

run_dimensions shape_dimensions(const problem_shape *shape, bool deferred) {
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

    run_dimensions size = {.deferred = deferred, .regularity = (double)length};
    double *terms = count_terms(shape, deferred, length + 1);
    slong minor_degree = measure_input(&size, shape, terms);
    double known_elements = 0;
    for (slong d = 0; d <= length; d++) {
        size.points += series[d];
        size.chains = fmax(size.chains, series[d]);
        if (elements[d] == 0)
            continue;
        double reducible = monomials_up_to((double)shape->n, (double)d) - size.points;
        double lanes = elements[d] < 4 ? 0 : VECTOR_LANES * ceil(elements[d] / VECTOR_LANES);
        if ((d == minor_degree || is_equation_degree(shape, d)) && known_elements > 0) {
            reducible = fmin(reducible, 2 * terms[d]);
            size.first_reducer_entries += reducible * size.basis_terms / known_elements;
        } else {
            double entries = fmin(reducible, size.points / 2) * size.points;
            size.lane_entries += entries * lanes;
        }
        size.echelon_products += elements[d] * elements[d] * (size.points + elements[d] / 3);
        size.basis_terms += elements[d] * size.points;
        known_elements += elements[d];
        size.steps++;
    }
    flint_free(terms);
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
