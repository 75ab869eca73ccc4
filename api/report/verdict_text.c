#include "api/report/verdict_text.h"

#include "api/report/cell.h"
#include "api/report/members.h"

enum { LINE_WIDTH = 100, LONGEST_FORMULA = 200 };

static bool is_short(const char *formula) {
    return formula[0] != '\0' && strlen(formula) <= LONGEST_FORMULA;
}

/* Exactly where that is short, and as a decimal unless it is an integer. */
static void write_value(FILE *out, const json_t *number) {
    const char *exact = member_text(number, "exact");
    const char *closed_form = member_text(number, "closed_form");
    const char *polynomial = member_text(number, "minimal_polynomial");
    cell shown = cell_of(number);
    if (strchr(shown.text, '/') != NULL)
        fprintf(out, "%s = %.10g", exact, json_number_value(member(number, "approx")));
    else if (is_short(exact) && strcmp(exact, shown.text) != 0)
        fprintf(out, "%s = %s", exact, shown.text);
    else if (is_short(closed_form))
        fprintf(out, "%s = %s", closed_form, shown.text);
    else if (is_short(polynomial))
        fprintf(out, "%s, a root of %s", shown.text, polynomial);
    else
        fputs(shown.text, out);
}

void verdict_write_headline(FILE *out, const json_t *verdict, bool is_supremum) {
    const char *bound = is_supremum ? "Supremum" : "Infimum";
    if (member_is(verdict, "status", "attained")) {
        fputs(is_supremum ? "Maximum: " : "Minimum: ", out);
        write_value(out, member(verdict, "value"));
    } else if (member_is(verdict, "status", "not_attained")) {
        fprintf(out, "%s, not attained: ", bound);
        write_value(out, member(verdict, "value"));
    } else if (member_is(verdict, "status", "unbounded")) {
        fputs(is_supremum ? "Unbounded above" : "Unbounded below", out);
    } else if (member_is(verdict, "status", "infeasible")) {
        fputs("Infeasible: no real point satisfies the constraints", out);
    } else {
        fprintf(out, "%s, enclosed: between %s and %s", bound, member_text(verdict, "lower"),
                member_text(verdict, "upper"));
    }
}

/* Coordinates without names are written as a list. */
static void write_numbers(FILE *out, const char *title, const json_t *numbers,
                          const json_t *names) {
    int used = fprintf(out, "%s:", title);
    for (size_t i = 0; i < json_array_size(numbers); i++) {
        const char *name = text_or_empty(json_array_get(names, i));
        cell shown = cell_of(json_array_get(numbers, i));
        if (i > 0 && used + strlen(name) + strlen(shown.text) + strlen("  = ,") > LINE_WIDTH)
            used = fprintf(out, "\n ");
        used += fprintf(out, " %s%s%s%s", name, name[0] != '\0' ? " = " : "", shown.text,
                        i + 1 < json_array_size(numbers) ? "," : "");
    }
    fputc('\n', out);
}

static void write_point(FILE *out, const json_t *verdict, const json_t *variables) {
    const json_t *point = member(verdict, "point");
    bool is_optimal = member_is(verdict, "status", "attained");
    const char *title =
        member_is(verdict, "status", "unbounded") ? "A feasible point" : "Best point found";
    if (member(point, "coordinates") != NULL)
        write_numbers(out, is_optimal ? "At" : title, member(point, "coordinates"), variables);
    if (member(point, "image") != NULL)
        write_numbers(out, "Image", member(point, "image"), NULL);
    if (!is_optimal)
        fprintf(out, "Value there: %s\n", cell_of(member(point, "value")).text);
    if (json_array_size(member(point, "active")) > 0)
        fprintf(out, "Active constraints: %s\n", cell_of(member(point, "active")).text);
}

void verdict_write_text(FILE *out, const json_t *verdict, bool is_supremum,
                        const json_t *variables) {
    verdict_write_headline(out, verdict, is_supremum);
    fputc('\n', out);
    if (member(verdict, "point") != NULL)
        write_point(out, verdict, variables);
    fprintf(out, "Reason: %s\n", member_text(verdict, "reason"));
}
