/* The members of a result that hold verdicts and critical values. */
#ifndef CRITD_API_OUTPUT_VERDICT_JSON_H
#define CRITD_API_OUTPUT_VERDICT_JSON_H

#include "api/json/json_writer.h"
#include "solver/solution.h"

/* `infimum`, `supremum` and `critical_values`, as far as the solution has them. */
void write_verdicts(json_writer *writer, const critd_problem *problem,
                    const critd_solution *solution);

#endif
