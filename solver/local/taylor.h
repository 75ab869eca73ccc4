/* The Taylor expansion of a polynomial about an exact point. */
#ifndef CRITD_SOLVER_LOCAL_TAYLOR_H
#define CRITD_SOLVER_LOCAL_TAYLOR_H

#include "solver/verified/verified_point.h"

typedef struct {
    /* In the offsets from the point. Only the enclosures of its coefficients count, unless it
     * `is_exact`. What cancels for any value of the irrational coordinates is absent. */
    sparse_poly terms;
    bool is_exact;
} taylor_expansion;

/* Expands in the first `variable_count` coordinates, and keeps the terms from this degree up. Fails
 * if they are too many. `centre` encloses every coordinate. */
bool expand_about_point(taylor_expansion *expansion, const sparse_poly *poly,
                        const verified_point *point, const interval *centre, int variable_count,
                        int least_degree);

#endif
