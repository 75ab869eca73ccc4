/* Quadratic irrationals written with a square root. */
#ifndef CRITD_SOLVER_ALGEBRAIC_CLOSED_FORM_H
#define CRITD_SOLVER_ALGEBRAIC_CLOSED_FORM_H

#include "solver/algebraic/number.h"

/* Text such as (1+3*sqrt(5))/2, to free(), from the number's minimal polynomial, whose leading
 * coefficient is positive. NULL unless that has degree 2 and the interval tells its roots apart. */
char *closed_form(const certified_number *number, const fmpz_poly_t minimal);

#endif
