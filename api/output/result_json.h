/* The result document. */
#ifndef CRITD_API_OUTPUT_RESULT_JSON_H
#define CRITD_API_OUTPUT_RESULT_JSON_H

#include <jansson.h>
#include <stdio.h>

#include "solver/problem/problem.h"
#include "solver/solution.h"

typedef struct {
    const critd_problem *problem;
    const critd_solution *solution;
    const json_t *prediction; /* NULL prints as null */
    int threads;              /* for printing large polynomials */
} result_parts;

/* Streams one JSON object and a newline, small fields first and the bases last. The caller checks
 * `out` for write errors. */
void result_write_json(FILE *out, const result_parts *parts);

/* The same in two parts, for a solution without the critical ideal. The second uses no FLINT. */
void result_write_opening(FILE *out, const result_parts *parts);
void result_write_closing(FILE *out, double seconds);

#endif
