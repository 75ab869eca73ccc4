/* A fast way through the short terms of a sum, which are nearly all of a long text. It reads only
 * what the lexer and parser would accept, with the same meaning. */
#ifndef CRITD_SOLVER_PARSE_FLAT_TERM_H
#define CRITD_SOLVER_PARSE_FLAT_TERM_H

#include "solver/parse/lexer.h"
#include "solver/parse/variables.h"

enum { FLAT_TERM_NAMES = 16 };

/* Bounds on an expansion. */
typedef struct {
    double magnitude; /* the sum of the absolute values of the coefficients; not zero */
    ulong denominator;
    slong degree, low_degree, terms;
} flat_size;

typedef struct {
    flat_size size;
    int factors; /* numbers and powers of variables */
    int variable_count;
    short variables[FLAT_TERM_NAMES];
} flat_term;

/* Steps over a term such as "- 2.5*x^2*y/3" or "+ (x - 1)^2", if one begins here and another sign
 * follows it. */
bool flat_term_read(flat_term *term, lexer *reader, const variable_table *table);

#endif
