/* A fast way through the terms of a written-out polynomial, which are nearly all of a long text.
 * It reads only what the lexer and parser would accept, with the same meaning. */
#ifndef CRITD_SOLVER_PARSE_FLAT_TERM_H
#define CRITD_SOLVER_PARSE_FLAT_TERM_H

#include "solver/parse/lexer.h"
#include "solver/parse/variables.h"

/* So few that thousands of numerators add up to a finite double. */
enum { FLAT_TERM_FACTORS = 8 };

typedef struct {
    double numerator; /* at least its size, and at least 1 */
    ulong denominator;
    slong degree;
    int factors; /* numbers and powers */
    int variable_count;
    short variables[FLAT_TERM_FACTORS];
} flat_term;

/* Steps over a term such as "- 2.5*x^2*y/3", if one begins here and another sign follows it. With
 * no table, any name will do, but a line end will not. */
bool flat_term_read(flat_term *term, lexer *reader, const variable_table *table);

#endif
