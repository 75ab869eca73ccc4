/* From a submission to its result: the one path that `critd solve` and the workers share. */
#ifndef CRITD_API_RUN_RUN_H
#define CRITD_API_RUN_RUN_H

#include <stdio.h>

#include "api/input/submission.h"
#include "solver/base/environment.h"
#include "solver/solution.h"

/* Writes the result as JSON. Nothing is written if the problem cannot be solved. */
bool run_submission(FILE *out, const submission *sent, const solver_environment *environment,
                    critd_error *error);

/* The same in steps, for a caller that acts between solving and writing. */
typedef struct {
    critd_problem problem;
    critd_solution solution;
    json_t *prediction;
    int threads;
} finished_run;

/* `run` is initialised only on success. */
bool run_solve(finished_run *run, const submission *sent, const solver_environment *environment,
               critd_error *error);
/* Leaves the bases and the parametrization, which may take long to print, out of the JSON. */
void run_drop_polynomials(finished_run *run);
void run_write_json(FILE *out, const finished_run *run);
void run_clear(finished_run *run);

#endif
