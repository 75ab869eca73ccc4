/* A problem as it was stated: expressions as text, or the recipe of a random one. */
#ifndef CRITD_SOLVER_PARSE_STATEMENT_H
#define CRITD_SOLVER_PARSE_STATEMENT_H

#include <stdint.h>

#include "solver/parse/measure.h"
#include "solver/problem/problem.h"

enum { LIMIT_POLYNOMIALS = 10000 };

typedef enum {
    ROLE_OBJECTIVE,
    ROLE_CONSTRAINT,
    ROLE_NONZERO,
    ROLE_MAP,
    ROLE_DATUM,       /* a coordinate of `distance`, or a count of `likelihood` */
    ROLE_DECLARATION, /* a constraint with no polynomial of its own, such as "x integer" */
} source_role;

/* The key that says what is asked. */
typedef enum {
    GOAL_SOLUTIONS, /* there is none */
    GOAL_CRITICAL_POINTS,
    GOAL_MINIMIZE,
    GOAL_MAXIMIZE,
    GOAL_DISTANCE,
    GOAL_LIKELIHOOD,
} problem_goal;

/* A string of the problem. Once the statement is checked, one of that string's conditions. */
typedef struct {
    source_role role;
    const char *text; /* borrowed; NULL for a dense random polynomial of the measure's degree */
    char pointer[96]; /* where it stands in the problem, for errors */
    slong stated;     /* the index of a constraint for the user, or NOT_STATED */
    /* If the text is a bound: on which variable, and how that compares with it. */
    const char *bounded;
    token_kind bound_sign;
    condition parsed;
    poly_measure measure;
} source_polynomial;

/* Zero-initialise it. */
typedef struct {
    /* If left empty, the names used. The check moves the parameters to its end. */
    variable_table variables;
    variable_table parameters;
    problem_goal goal;
    ulong characteristic;
    source_polynomial *sources; /* at most one is an objective; without one, it is 0 */
    slong source_count;
    slong stated_constraints;
    uint64_t seed;
    problem_options options;
    expansion_cost cost;
} problem_statement;

/* A constraint gets the next stated index. The pointer holds until the next call. */
source_polynomial *statement_add(problem_statement *statement, source_role role, const char *text);
void statement_clear(problem_statement *statement);
/* Points the error at the source. Returns false. */
bool source_blame(const source_polynomial *culprit, critd_error *error);

/* Finds the variables, and splits, checks and measures the texts, in time about linear in their
 * length. Where expanding is as cheap as that, the measures are exact; else they are upper bounds.
 */
bool statement_check(problem_statement *statement, critd_error *error);
/* Holds the random polynomials to the limits too, which a prediction need not. */
bool statement_check_random(problem_statement *statement, critd_error *error);
/* Whether the work asked for is that of one critical ideal in the user's variables: so not for a
 * verdict alone, a model, parameters or added variables. After the check. */
bool statement_is_plain(const problem_statement *statement);

/* After both checks. `problem` is initialised only on success. */
bool statement_expand(critd_problem *problem, const problem_statement *statement,
                      critd_error *error);

#endif
