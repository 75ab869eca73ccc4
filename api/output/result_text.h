/* A short summary of a result, for a person. */
#ifndef CRITD_API_OUTPUT_RESULT_TEXT_H
#define CRITD_API_OUTPUT_RESULT_TEXT_H

#include <stdio.h>

#include "solver/problem/problem.h"
#include "solver/solution.h"

/* The caller checks `out` for write errors. */
void result_write_text(FILE *out, const critd_problem *problem, const critd_solution *solution);

#endif
