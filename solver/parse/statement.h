/* A problem as it was stated: polynomials as text, or the recipe of a random one. */
#ifndef CRITD_SOLVER_PARSE_STATEMENT_H
#define CRITD_SOLVER_PARSE_STATEMENT_H

#include <stdint.h>

#include "solver/parse/measure.h"
#include "solver/problem/problem.h"

enum { LIMIT_POLYNOMIALS = 10000 };

typedef enum { ROLE_OBJECTIVE, ROLE_CONSTRAINT, ROLE_NONZERO } source_role;

/* The key that says what is asked. */
typedef enum {
    GOAL_CRITICAL_POINTS,
    GOAL_MINIMIZE,
    GOAL_MAXIMIZE,
    GOAL_DISTANCE,
    GOAL_LIKELIHOOD,
} problem_goal;

typedef struct {
    source_role role;
    const char *text; /* borrowed; NULL for a dense random polynomial of the measure's degree */
    char pointer[40]; /* where it stands in the problem, for errors */
    poly_measure measure;
} source_polynomial;

/* Zero-initialise it. */
typedef struct {
    variable_table variables; /* if left empty, the names used */
    problem_goal goal;
    ulong characteristic;
    source_polynomial *sources; /* at most one is an objective; without one, it is 0 */
    slong source_count;
    uint64_t seed;
    problem_options options;
    expansion_cost cost;
} problem_statement;

/* The pointer holds until the next call. */
source_polynomial *statement_add(problem_statement *statement, source_role role, const char *text);
void statement_clear(problem_statement *statement);

/* Finds the variables, and checks and measures the texts, in time about linear in their length.
 * Where expanding is as cheap as that, the measures are exact; else they are upper bounds. */
bool statement_check(problem_statement *statement, critd_error *error);
/* Holds the random polynomials to the limits too, which a prediction need not. */
bool statement_check_random(problem_statement *statement, critd_error *error);

/* After both checks. `problem` is initialised only on success. */
bool statement_expand(critd_problem *problem, const problem_statement *statement,
                      critd_error *error);

#endif
