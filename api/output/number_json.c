#include "api/output/number_json.h"

#include <stdlib.h>

#include "api/json/decimal.h"
#include "solver/algebraic/closed_form.h"
#include "solver/poly/print.h"

static void write_decimal(json_writer *writer, const fmpz_t mantissa, slong exponent) {
    fputc('"', writer_value(writer, NULL));
    decimal_print(writer->out, mantissa, exponent);
    fputc('"', writer->out);
}

static void write_definition(json_writer *writer, const certified_number *number,
                             const fmpz_poly_t minimal) {
    fputc('"', writer_value(writer, "minimal_polynomial"));
    poly_print_univariate(writer->out, minimal, "T", 1);
    fputc('"', writer->out);
    char *text = closed_form(number, minimal);
    if (text != NULL)
        writer_string(writer, "closed_form", text);
    free(text);
}

void write_algebraic_number(json_writer *writer, const char *key, const certified_number *number,
                            const fmpz_poly_t minimal) {
    if (number == NULL) {
        writer_null(writer, key);
        return;
    }
    writer_open(writer, key, '{');
    writer_double(writer, "approx", number->approx);
    writer_open(writer, "interval", '[');
    write_decimal(writer, number->low, number->exponent);
    write_decimal(writer, number->high, number->exponent);
    writer_close(writer, ']');
    if (number->is_rational) {
        fputc('"', writer_value(writer, "exact"));
        fmpq_fprint(writer->out, number->exact);
        fputc('"', writer->out);
    } else if (minimal != NULL && !fmpz_poly_is_zero(minimal)) {
        write_definition(writer, number, minimal);
    }
    writer_close(writer, '}');
}

void write_number(json_writer *writer, const char *key, const certified_number *number) {
    write_algebraic_number(writer, key, number, NULL);
}

void write_numbers(json_writer *writer, const char *key, const certified_number *numbers,
                   slong count) {
    if (numbers == NULL) {
        writer_null(writer, key);
        return;
    }
    writer_open(writer, key, '[');
    for (slong i = 0; i < count; i++)
        write_number(writer, NULL, numbers + i);
    writer_close(writer, ']');
}
