/* The linear forms that are tried, in turn, to separate the points. Sparse ones come first: they
 * are easier to read and to substitute, and over Q they keep coefficients short. */
#ifndef CRITD_SOLVER_FGLM_FORMS_H
#define CRITD_SOLVER_FGLM_FORMS_H

#include "solver/linalg/modulus.h"

enum {
    FIRST_DENSE_FORM = 64, /* form 0 is the last variable; from here on, forms have them all */
    FORM_COUNT = 128,      /* a dense one works half the time once p passes the count squared */
    SPARSE_FORM_SIZE_LIMIT = 200, /* of a quotient */
};

/* Coefficients are residues modulo `characteristic`, or small integers if that is 0. The last that
 * is not zero is 1. */
void form_numbered(slong *form, size_t variables, uint32_t number, ulong characteristic);

/* The next number worth trying for a quotient of this size. */
uint32_t form_after(uint32_t number, size_t variables, size_t size);

/* The last variable of the form, which the form and the other variables determine. */
size_t form_pivot(const slong *form, size_t variables);

#endif
