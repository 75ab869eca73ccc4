/* The function  sum of linear[k] u[k] + sum of matrix[k][l] u[k] u[l],  of which only intervals are
 * known, for the coordinates u and for the coefficients. */
#ifndef CRITD_SOLVER_LOCAL_QUADRATIC_FORM_H
#define CRITD_SOLVER_LOCAL_QUADRATIC_FORM_H

#include "solver/interval/interval.h"

typedef struct {
    size_t size;
    interval *ranges, *linear;
    interval *matrix; /* symmetric */
} quadratic_form;

/* With all zero. */
void quadratic_form_init(quadratic_form *form, size_t size);
void quadratic_form_clear(quadratic_form *form);

/* Adds coefficient u[k] u[l]. */
void quadratic_form_add(quadratic_form *form, size_t k, size_t l, interval coefficient);

/* Puts the sum of weights[l] u[l] for u[k], which has no linear term. In that sum, u[k] is a new
 * coordinate, whose range and linear term the caller sets. */
void quadratic_form_substitute(quadratic_form *form, size_t k, const interval *weights);

/* A sufficient test. */
bool quadratic_form_is_not_negative(const quadratic_form *form);

#endif
