/* Real algebraic points that outlive the system that gave them. */
#ifndef CRITD_SOLVER_SAMPLE_SAMPLE_POINT_H
#define CRITD_SOLVER_SAMPLE_SAMPLE_POINT_H

#include "solver/algebraic/decide.h"
#include "solver/sample/geometry.h"
#include "solver/verdict/verdict.h"

/* The real points of one parametrization. It is freed with its last reference. */
typedef struct {
    parametrization source;
    point_set *points;
    slong references;
} sample_batch;

/* Zero-initialised, it is no point. */
typedef struct {
    sample_batch *batch;
    algebraic_point *at;
} sample_point;

/* Each has one reference. The first takes the contents of `source`. */
sample_batch *batch_new(parametrization *source, geometry *space);
sample_batch *batch_new_rational(const fmpq *coordinates, geometry *space);
/* The real roots of a squarefree polynomial, as points with every coordinate equal to the root. */
sample_batch *batch_new_roots(const fmpz_poly_t poly, geometry *space);
void batch_release(sample_batch *batch);

/* Without a reference of its own. */
static inline sample_point batch_point(sample_batch *batch, slong index) {
    return (sample_point){batch, batch->points->points + index};
}

/* Makes `held` a reference to `point`, and releases what it held before. */
void sample_hold(sample_point *held, sample_point point);
void sample_release(sample_point *held);

/* Fills in a point whose arrays are allocated. */
void sample_describe(verdict_point *described, sample_point point, const critd_problem *problem,
                     geometry *space);

/* Of an irrational value; zero if its degree is too high for a result to give it. */
void sample_minimal_polynomial(fmpz_poly_t minimal, sample_point point, formula item);

#endif
