#include "api/json/decimal.h"

#include <string.h>

static const char ZEROS[] = "000000000000000000000";

void decimal_print(FILE *out, const fmpz_t mantissa, slong exponent) {
    if (fmpz_is_zero(mantissa)) {
        fputc('0', out);
        return;
    }
    char *text = flint_malloc(fmpz_sizeinbase(mantissa, 10) + 2);
    const char *digits = fmpz_get_str(text, 10, mantissa);
    if (*digits == '-')
        fputc(*digits++, out);
    int length = (int)strlen(digits);
    slong whole = length + exponent; /* digits before the point */
    while (digits[length - 1] == '0')
        length--;
    slong padding = whole <= 0 ? -whole : whole - length;
    if (padding >= (slong)sizeof ZEROS)
        fprintf(out, "%c%s%.*se%ld", digits[0], length > 1 ? "." : "", length - 1, digits + 1,
                (long)whole - 1);
    else if (whole <= 0)
        fprintf(out, "0.%.*s%.*s", (int)padding, ZEROS, length, digits);
    else if (whole < length)
        fprintf(out, "%.*s.%.*s", (int)whole, digits, length - (int)whole, digits + whole);
    else
        fprintf(out, "%.*s%.*s", length, digits, (int)padding, ZEROS);
    flint_free(text);
}
