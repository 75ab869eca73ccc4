/* Problems and parametrizations from text, for the tests of real points. */
#ifndef CRITD_TESTS_UNIT_REAL_FIXTURE_H
#define CRITD_TESTS_UNIT_REAL_FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "solver/algebra/answer.h"
#include "solver/problem/problem.h"

/* From a problem in JSON, with ' for every double quote. */
void fixture_problem(critd_problem *problem, const char *json);
/* From text in T. */
void fixture_polynomial(fmpz_poly_t poly, const char *text);
/* From texts in T: the polynomial, the denominator and the numerators, up to a NULL. Every point
 * is simple. */
void fixture_points(parametrization *points, const char *const *texts);
void fixture_points_clear(parametrization *points);

#endif
