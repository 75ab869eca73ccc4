#include <float.h>
#include <math.h>

#include "api/report/cell.h"
#include "api/report/members.h"
#include "api/report/report.h"
#include "api/report/table.h"

/* An interval around a round number has an end such as 1.999, which the nearest double mends. */
static void write_number(FILE *out, const json_t *number) {
    const json_t *interval = member(number, "interval"), *approx = member(number, "approx");
    const char *digits = number_digits(number);
    const char *other = text_or_empty(json_array_get(interval, digits[0] == '-' ? 0 : 1));
    if (strncmp(digits, other, DBL_DIG) != 0 && isnormal(json_number_value(approx)))
        fprintf(out, "%.*g", DBL_DIG, json_number_value(approx));
    else
        fputs(digits, out);
}

/* A name begins with a letter and has no comma or quote, so a spreadsheet takes none for a formula.
 * Indices are set apart by spaces, since "1,2" is a number in much of the world. */
static void write_field(FILE *out, const json_t *value) {
    if (json_is_object(value))
        write_number(out, value);
    else if (json_is_string(value) || json_is_number(value))
        fputs(cell_of(value).text, out);
    for (size_t i = 0; i < json_array_size(value); i++)
        fprintf(out, "%s%s", i > 0 ? " " : "", cell_of(json_array_get(value, i)).text);
}

static void write_record(FILE *out, const json_t *row) {
    for (size_t i = 0; i < json_array_size(row); i++) {
        if (i > 0)
            fputc(',', out);
        write_field(out, json_array_get(row, i));
    }
    fputs("\r\n", out);
}

void report_csv(FILE *out, const json_t *result) {
    point_table table = table_of_all_points(result);
    write_record(out, table.headings);
    for (size_t i = 0; i < json_array_size(table.rows); i++)
        write_record(out, json_array_get(table.rows, i));
    table_clear(&table);
}
