/* The keys of a problem that give its variables and polynomials. */
#ifndef CRITD_API_INPUT_POLYNOMIALS_H
#define CRITD_API_INPUT_POLYNOMIALS_H

#include "api/input/values.h"
#include "solver/parse/statement.h"

/* A problem has at most one of these. */
#define GOAL_KEYS                                                                                  \
    "objective", "minimize", "minimise", "min", "maximize", "maximise", "max", "distance",         \
        "likelihood"

/* The statement borrows its texts from the document, and from the list `kept`. A bare shape is read
 * as a random problem. */
bool polynomials_read(problem_statement *statement, const located_value *root, json_t *kept,
                      critd_error *error);

/* Whether the document has `n` or `degrees` outside `random`. */
bool polynomials_are_bare_shape(const located_value *root);

#endif
