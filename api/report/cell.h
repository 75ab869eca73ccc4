/* The short text of one value in a result. */
#ifndef CRITD_API_REPORT_CELL_H
#define CRITD_API_REPORT_CELL_H

#include <jansson.h>

typedef struct {
    char text[128];
} cell;

/* Of a string, an integer, a list of indices, or a number. A short fraction is exact, and anything
 * with a decimal point is rounded. What is missing or empty gives "-". */
cell cell_of(const json_t *value);

/* The end of a number's interval that is nearer to zero, so that each digit is the number's own. */
const char *number_digits(const json_t *number);

#endif
