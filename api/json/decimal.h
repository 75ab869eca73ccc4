/* Exact decimals as text. */
#ifndef CRITD_API_JSON_DECIMAL_H
#define CRITD_API_JSON_DECIMAL_H

#include "solver/base/flint_compat.h"

/* mantissa * 10^exponent, as 0.00125 or, where that would take many zeros, as 1.25e-40. */
void decimal_print(FILE *out, const fmpz_t mantissa, slong exponent);

#endif
