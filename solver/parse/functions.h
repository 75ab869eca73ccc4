/* The functions that an expression may call. */
#ifndef CRITD_SOLVER_PARSE_FUNCTIONS_H
#define CRITD_SOLVER_PARSE_FUNCTIONS_H

#include "solver/parse/lexer.h"

enum { FUNCTION_SQUARE_ROOT, FUNCTION_CUBE_ROOT, FUNCTION_ABSOLUTE, FUNCTION_POWER };

/* If the name just read is that of such a function and a bracket follows, turns it into a
 * TOKEN_FUNCTION with one of the above as its mark. */
bool functions_recognise(token *name, lexer *reader);

#endif
