/* Certified numbers in JSON. Each function writes null for NULL. */
#ifndef CRITD_API_OUTPUT_NUMBER_JSON_H
#define CRITD_API_OUTPUT_NUMBER_JSON_H

#include "api/json/json_writer.h"
#include "solver/algebraic/number.h"

void write_number(json_writer *writer, const char *key, const certified_number *number);
/* With `minimal_polynomial` and `closed_form`, unless the number is rational or `minimal` is 0. */
void write_algebraic_number(json_writer *writer, const char *key, const certified_number *number,
                            const fmpz_poly_t minimal);
void write_numbers(json_writer *writer, const char *key, const certified_number *numbers,
                   slong count);

#endif
