/* What a result says about itself: the outputs that are missing, and options that would help. */
#ifndef CRITD_SOLVER_REMARKS_H
#define CRITD_SOLVER_REMARKS_H

#include "solver/solution.h"

void list_omissions(critd_solution *solution, const critd_problem *problem);
void list_notes(critd_solution *solution, const critd_problem *problem, int threads);

#endif
