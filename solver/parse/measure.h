/* Bounds on the expansion of a polynomial, found from its text alone. */
#ifndef CRITD_SOLVER_PARSE_MEASURE_H
#define CRITD_SOLVER_PARSE_MEASURE_H

#include "solver/parse/bound.h"
#include "solver/parse/parser.h"

/* What expanding would take, added up over the polynomials of a problem. */
typedef struct {
    double bytes;      /* written */
    double operations; /* on words, by schoolbook methods */
    double steps;
    slong added_variables; /* at most */
} expansion_cost;

typedef struct {
    poly_relation relation;
    poly_size size;
    long divisor_column; /* of the first divisor with a variable in it; 0 if there is none */
} poly_measure;

/* Checks the syntax, that the text is algebraic, and the limits; adds to `cost`. */
bool poly_measure_text(poly_measure *measure, expansion_cost *cost, const condition *text,
                       const variable_table *variables, critd_error *error);

/* Fails unless a polynomial of this size is within the limits; adds writing it to `cost`. */
bool poly_size_admit(expansion_cost *cost, const poly_size *size, slong variables,
                     critd_error *error);

#endif
