/* The result that a verdict job gives if a limit stops it. The solver's thread writes it out ahead
 * of need, since the guard's thread must not use FLINT. There is one in a process. */
#ifndef CRITD_API_RUN_PROVISIONAL_H
#define CRITD_API_RUN_PROVISIONAL_H

#include "solver/base/error.h"
#include "solver/solution.h"

/* Begins a job, which has no provisional result yet. */
void provisional_reset(void);
void provisional_update(const critd_problem *problem, const critd_solution *so_far);

/* The whole result document of a job that `cause` stopped, to be freed. NULL if the job has none,
 * or if the cause is not "time_limit" or "memory_limit". Any thread may call it. */
char *provisional_result(const critd_error *cause);

#endif
