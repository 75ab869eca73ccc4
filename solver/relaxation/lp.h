/* Linear programs in floating point, solved by COIN-OR's CLP. Its answers are guesses, from which
 * others make proofs. */
#ifndef CRITD_SOLVER_RELAXATION_LP_H
#define CRITD_SOLVER_RELAXATION_LP_H

#include "solver/base/error.h"
#include "solver/interval/interval.h"

/* CLP brings the C++ runtime and LAPACK, so it is loaded only by a job that needs it. Call this
 * before the rest, outside any parallel region. */
bool lp_load(critd_error *error);

typedef enum { LP_OPTIMAL, LP_INFEASIBLE, LP_UNBOUNDED, LP_FAILED } lp_status;

typedef struct {
    void *model;
    int columns, rows;
    double work; /* so far, in the units of a work_budget */
    /* The rows that CLP has not yet been given. */
    int pending, entries;
    double *lows, *highs, *weights;
    int *starts, *indices;
    size_t row_capacity, entry_capacity;
} linear_program;

void lp_init(linear_program *lp, int columns, const interval *bounds);
void lp_clear(linear_program *lp);

/* `weights` has one entry for each column. */
void lp_add_row(linear_program *lp, const double *weights, interval range);
void lp_set_costs(linear_program *lp, const double *costs);
void lp_set_bounds(linear_program *lp, int column, interval bounds);

/* Minimises, from the last basis. The primal method suits new costs, the dual one new rows. */
lp_status lp_solve(linear_program *lp, bool by_primal);

/* These hold until the next change. The costs are the duals times the rows, plus reduced costs. */
const double *lp_values(const linear_program *lp);
const double *lp_duals(const linear_program *lp);
/* Multipliers of the rows, up to a common sign, that show them to be infeasible. */
bool lp_infeasibility_ray(double *ray, const linear_program *lp);

#endif
