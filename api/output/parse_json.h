/* How a problem's polynomials were read, so that a front-end needs no parser of its own. */
#ifndef CRITD_API_OUTPUT_PARSE_JSON_H
#define CRITD_API_OUTPUT_PARSE_JSON_H

#include <jansson.h>

#include "solver/parse/statement.h"

/* The ParsedProblem of the OpenAPI document. `statement` has been checked. The size of the result
 * is bounded: a formula that does not fit has null for its steps. */
json_t *parse_to_json(const problem_statement *statement);

#endif
