/* A problem's objective at real points: a polynomial, or the log-likelihood of a model. */
#ifndef CRITD_SOLVER_POINTS_OBJECTIVE_H
#define CRITD_SOLVER_POINTS_OBJECTIVE_H

#include "solver/algebraic/number.h"
#include "solver/algebraic/point_set.h"
#include "solver/problem/problem.h"

/* Appends the model's coordinates: the `map`, or else the stated variables. `total`, which they are
 * divided by, becomes their sum for a likelihood's map, and else 1. */
void list_model_images(poly_list *images, fmpq_mpoly_t total, const critd_problem *problem);

typedef struct {
    formula value;   /* the polynomial, or a power of the likelihood */
    formula *images; /* of a model, divided by the total */
    slong image_count;
    const fmpq *counts; /* beside the images; NULL unless it is a likelihood */
} point_objective;

/* Graphs that were built alike get the same formulas. */
void objective_init(point_objective *objective, const critd_problem *problem, formula_graph *graph);
void objective_clear(point_objective *objective);

/* For a likelihood, each probability with a positive count must be positive. */
void objective_number(certified_number *number, const point_objective *objective,
                      algebraic_point *point, slong digits);
/* The sign of the value at `a` minus that at `b`. The objectives have the same data. */
int objective_compare(const point_objective *at_a, algebraic_point *a, const point_objective *at_b,
                      algebraic_point *b);
/* To release with numbers_free. */
certified_number *objective_images(const point_objective *objective, algebraic_point *point,
                                   slong digits);

#endif
