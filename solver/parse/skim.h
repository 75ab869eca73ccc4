/* A look at the bytes of a long text, many times faster than parsing it. */
#ifndef CRITD_SOLVER_PARSE_SKIM_H
#define CRITD_SOLVER_PARSE_SKIM_H

#include "solver/base/error.h"

/* Fails if brackets are nested too deeply or a variable's written power is too high, so that such a
 * refusal does not wait for all the text before it to be parsed. Passing proves nothing. */
bool poly_skim(const char *text, critd_error *error);

#endif
