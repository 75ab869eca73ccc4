#include "api/report/cell.h"

#include <math.h>
#include <stdlib.h>

#include "api/report/members.h"

enum { SHOWN_DIGITS = 10, LONGEST_EXACT = 18 };

const char *number_digits(const json_t *number) {
    const json_t *interval = member(number, "interval");
    const char *low = text_or_empty(json_array_get(interval, 0));
    const char *high = text_or_empty(json_array_get(interval, 1));
    return high[0] == '-' ? high : low[0] == '-' ? "0" : low;
}

/* For numbers that a double cannot hold. */
static void format_scientific(cell *shown, const char *decimal) {
    size_t length = strcspn(decimal, "e");
    long exponent = decimal[length] == 'e' ? strtol(decimal + length + 1, NULL, 10) : 0;
    size_t point = strcspn(decimal, ".e"), first = strcspn(decimal, "123456789");
    if (first >= length) {
        snprintf(shown->text, sizeof shown->text, "0");
        return;
    }
    double mantissa = 0, unit = 1;
    for (size_t i = first; i < length && i < first + LONGEST_EXACT; i++) {
        if (i != point) {
            mantissa += unit * (decimal[i] - '0');
            unit /= 10;
        }
    }
    exponent += (long)point - (long)first - (first < point);
    snprintf(shown->text, sizeof shown->text, "%.6ge%+ld", decimal[0] == '-' ? -mantissa : mantissa,
             exponent);
}

static void format_number(cell *shown, const json_t *number) {
    const char *exact = member_text(number, "exact");
    size_t exact_digits = strlen(exact) - (exact[0] == '-') + (strchr(exact, '/') != NULL ? -1 : 1);
    double approx = json_number_value(member(number, "approx"));
    if (exact[0] != '\0' && exact_digits <= LONGEST_EXACT)
        snprintf(shown->text, sizeof shown->text, "%s", exact);
    else if (isnormal(approx))
        snprintf(shown->text, sizeof shown->text, "%#.*g", SHOWN_DIGITS, approx);
    else
        format_scientific(shown, number_digits(number));
}

static void format_indices(cell *shown, const json_t *indices) {
    static const char MORE[] = ",...";
    size_t used = 0, room = sizeof shown->text - sizeof MORE - sizeof ",9223372036854775807";
    size_t i = 0;
    for (; i < json_array_size(indices) && used < room; i++)
        used += sprintf(shown->text + used, "%s%.0f", i > 0 ? "," : "",
                        json_number_value(json_array_get(indices, i)));
    if (i < json_array_size(indices))
        memcpy(shown->text + used, MORE, sizeof MORE);
}

cell cell_of(const json_t *value) {
    cell shown = {"-"};
    if (json_is_string(value))
        snprintf(shown.text, sizeof shown.text, "%s", json_string_value(value));
    else if (json_is_number(value))
        snprintf(shown.text, sizeof shown.text, "%.0f", json_number_value(value));
    else if (json_is_array(value))
        format_indices(&shown, value);
    else if (json_is_object(value))
        format_number(&shown, value);
    return shown;
}
