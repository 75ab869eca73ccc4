/* From a submission to its result: the one path that `critd solve` and the workers share. */
#ifndef CRITD_API_RUN_H
#define CRITD_API_RUN_H

#include <stdio.h>

#include "api/submission.h"
#include "solver/base/environment.h"

/* Writes the result as JSON. Nothing is written if the problem cannot be solved. */
bool run_submission(FILE *out, const submission *sent, const solver_environment *environment,
                    critd_error *error);

#endif
