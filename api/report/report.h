/* A JSON result written for a person or a spreadsheet. Each writer takes any result, whatever
 * members it has, and uses neither FLINT nor GMP. The caller checks `out` for write errors. */
#ifndef CRITD_API_REPORT_REPORT_H
#define CRITD_API_REPORT_REPORT_H

#include <jansson.h>
#include <stdio.h>

/* A summary that leads with the verdicts. */
void report_text(FILE *out, const json_t *result);
/* The points, as RFC 4180 has it, with every digit of the result. */
void report_csv(FILE *out, const json_t *result);
/* The points as a `tabular`, which needs no package. */
void report_latex(FILE *out, const json_t *result);

#endif
