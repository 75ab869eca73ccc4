#include "api/export/points.h"

#include <stdlib.h>

#include "api/report/cell.h"
#include "api/report/members.h"

static void write_zeros(FILE *out, long count) {
    for (; count > 0; count--)
        fputc('0', out);
}

/* As a fraction, since a decimal would be a float in most systems and an error in Singular. */
static void write_decimal(FILE *out, const char *decimal) {
    size_t length = strcspn(decimal, "e"), point = strcspn(decimal, ".e");
    long exponent = decimal[length] == 'e' ? strtol(decimal + length + 1, NULL, 10) : 0;
    if (point < length)
        exponent -= (long)(length - point - 1);
    size_t first = strcspn(decimal, "123456789");
    if (first >= length) {
        fputc('0', out);
        return;
    }
    fputs(decimal[0] == '-' ? "-" : "", out);
    for (size_t i = first; i < length; i++)
        if (i != point)
            fputc(decimal[i], out);
    fputs(exponent < 0 ? "/1" : "", out);
    write_zeros(out, labs(exponent));
}

static void write_number(FILE *out, const json_t *number) {
    if (member(number, "exact") != NULL)
        fputs(member_text(number, "exact"), out);
    else
        write_decimal(out, number_digits(number));
}

static void write_numbers(const export_script *script, const json_t *numbers) {
    fputs(script->format->tuple_open, script->out);
    for (size_t i = 0; i < json_array_size(numbers); i++) {
        fputs(i > 0 ? ", " : "", script->out);
        write_number(script->out, json_array_get(numbers, i));
    }
    fputs(script->format->tuple_close, script->out);
}

static void begin_definition(export_script *script, const char *name) {
    script->list = name;
    script_code(script, script->format->define_tuple);
}

/* A list of one member of each item: a number, or a list of them. */
static void define_members(export_script *script, const char *name, const json_t *items,
                           const char *key) {
    if (!json_is_array(items))
        return;
    begin_definition(script, name);
    fputs(script->format->tuple_open, script->out);
    for (size_t i = 0; i < json_array_size(items); i++) {
        const json_t *value = member(json_array_get(items, i), key);
        fputs(i > 0 ? ",\n" : "", script->out);
        if (json_is_array(value))
            write_numbers(script, value);
        else
            write_number(script->out, value);
    }
    fprintf(script->out, "%s%s\n", script->format->tuple_close, script->format->terminator);
}

static void define_verdict(export_script *script, const json_t *verdict, const char *side,
                           const char *if_attained) {
    if (verdict == NULL)
        return;
    char text[128];
    const char *status = member_text(verdict, "status");
    snprintf(text, sizeof text, "The status of the %s is %s.", side, status);
    script_comment(script, text);
    if (member(verdict, "point") == NULL)
        return;
    begin_definition(script, strcmp(status, "attained") == 0 ? if_attained : "feasiblePoint");
    write_numbers(script, member(member(verdict, "point"), "coordinates"));
    fprintf(script->out, "%s\n", script->format->terminator);
}

void script_add_points(export_script *script, const json_t *result) {
    const json_t *points = member(result, "real_points"),
                 *values = member(result, "critical_values");
    const json_t *infimum = member(result, "infimum"), *supremum = member(result, "supremum");
    if (script->format->define_tuple == NULL ||
        (points == NULL && values == NULL && infimum == NULL && supremum == NULL))
        return;
    script_comment(script,
                   "Rational numbers are exact; the others are cut to the result's digits.");
    if (member(member(result, "omitted"), "real_points") != NULL && points != NULL)
        script_comment(script, "Some real points are missing; see `omitted` in the result.");
    define_members(script, "realPoints", points, "coordinates");
    define_members(script, "realValues", points, "value");
    define_members(script, "criticalValues", values, "value");
    define_verdict(script, infimum, "infimum", "minimumPoint");
    define_verdict(script, supremum, "supremum", "maximumPoint");
}
