/* A problem's polynomials and their first two derivatives as formulas, built on demand. */
#ifndef CRITD_SOLVER_POINTS_DERIVATIVES_H
#define CRITD_SOLVER_POINTS_DERIVATIVES_H

#include "solver/algebraic/formula.h"
#include "solver/base/memory.h"
#include "solver/points/objective.h"

/* Stands for the objective where the index of a constraint is asked. */
enum { OBJECTIVE = -1 };

typedef struct {
    const critd_problem *problem;
    slong n;
    formula_graph graph;
    point_objective objective; /* the same in every table of one problem */
    struct polynomial_formulas *known;
} derivatives;

void derivatives_init(derivatives *table, const critd_problem *problem);
void derivatives_clear(derivatives *table);

/* Of a constraint. */
formula derivatives_value(derivatives *table, slong index);
/* n and n * n formulas, which live as long as the table. */
const formula *derivatives_gradient(derivatives *table, slong index);
const formula *derivatives_hessian(derivatives *table, slong index);

/* Room for `count` formulas, all zero, to be released with flint_free. */
static inline formula *formulas_new(slong count) {
    return array_zeroed(count, sizeof(formula));
}

#endif
