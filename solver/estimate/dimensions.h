/* The sizes that a generic run meets, read from its Hilbert series. All are approximate. */
#ifndef CRITD_SOLVER_ESTIMATE_DIMENSIONS_H
#define CRITD_SOLVER_ESTIMATE_DIMENSIONS_H

#include "solver/generic/series.h"

typedef struct {
    bool deferred;
    double points;
    double chains; /* the greatest coefficient of the series */
    double regularity;
    double steps; /* matrices of F4 */
    double input_terms;
    double minor_terms, minor_products;
    double basis_terms;
    /* Sums over the steps of F4. */
    double lane_entries; /* coefficients of the reducers, times the lanes that they apply to */
    double echelon_products;
    /* Apart from those, the steps that reduce the generators, whose reducers are many and short. */
    double first_reducer_entries;
} run_dimensions;

/* `deferred` is the answer of run_may_defer. */
run_dimensions shape_dimensions(const problem_shape *shape, bool deferred);

/* Over Q, the bits of the parametrization's coefficients. */
double shape_height(const problem_shape *shape, double coefficient_bits);

#endif
