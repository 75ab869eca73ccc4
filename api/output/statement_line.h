/* A problem in one short line, for lists of jobs. */
#ifndef CRITD_API_OUTPUT_STATEMENT_LINE_H
#define CRITD_API_OUTPUT_STATEMENT_LINE_H

#include "api/base/short_line.h"
#include "solver/parse/statement.h"

/* Such as "minimize x*y subject to x^2 + y^2 <= 2", in the user's own spelling. */
short_line statement_line(const problem_statement *statement);

#endif
