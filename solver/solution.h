/* Everything that a result reports, before it is put in a format. */
#ifndef CRITD_SOLVER_SOLUTION_H
#define CRITD_SOLVER_SOLUTION_H

#include "solver/algebra/answer.h"

typedef struct {
    algebra_answer algebra; /* of the critical ideal with no inequality active */
} critd_solution;

void solution_clear(critd_solution *solution);

#endif
