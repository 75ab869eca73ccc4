#include "api/json/json_writer.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

FILE *writer_value(json_writer *writer, const char *key) {
    if (writer->after_value)
        fputc(',', writer->out);
    writer->after_value = true;
    if (key != NULL) {
        fputc('"', writer->out);
        fputs(key, writer->out);
        fputs("\":", writer->out);
    }
    return writer->out;
}

void writer_open(json_writer *writer, const char *key, char bracket) {
    fputc(bracket, writer_value(writer, key));
    writer->after_value = false;
}

void writer_close(json_writer *writer, char bracket) {
    fputc(bracket, writer->out);
    writer->after_value = true;
}

void writer_null(json_writer *writer, const char *key) {
    fputs("null", writer_value(writer, key));
}

void writer_bool(json_writer *writer, const char *key, bool value) {
    fputs(value ? "true" : "false", writer_value(writer, key));
}

void writer_long(json_writer *writer, const char *key, slong value) {
    fprintf(writer_value(writer, key), "%ld", (long)value);
}

void writer_fmpz(json_writer *writer, const char *key, const fmpz_t value) {
    FILE *out = writer_value(writer, key);
    const char *quote = fmpz_bits(value) > DBL_MANT_DIG ? "\"" : "";
    fputs(quote, out);
    fmpz_fprint(out, value);
    fputs(quote, out);
}

void writer_double(json_writer *writer, const char *key, double value) {
    if (!isfinite(value)) {
        writer_null(writer, key);
        return;
    }
    char text[32];
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    fputs(text, writer_value(writer, key));
}

void writer_string(json_writer *writer, const char *key, const char *text) {
    FILE *out = writer_value(writer, key);
    fputc('"', out);
    for (const unsigned char *at = (const unsigned char *)text; *at != '\0'; at++) {
        if (*at < ' ')
            fprintf(out, "\\u%04x", *at);
        else if (*at == '"' || *at == '\\')
            fprintf(out, "\\%c", *at);
        else
            fputc(*at, out);
    }
    fputc('"', out);
}
