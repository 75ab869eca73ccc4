#include "api/output/result_text.h"

#include <math.h>
#include <string.h>

#include "solver/base/memory.h"

enum { SHOWN_DIGITS = 10, CELL_SIZE = 96, LONGEST_EXACT = 18, MAX_ROWS = 200 };

typedef struct {
    char text[CELL_SIZE];
} cell;

/* For numbers that a double cannot hold. */
static void format_scientific(cell *shown, const certified_number *number) {
    slong power = 0;
    double mantissa = fmpz_get_d_2exp(&power, number->low);
    double logarithm = log10(fabs(mantissa)) + (double)power * log10(2.0);
    double whole = floor(logarithm + 1e-9);
    snprintf(shown->text, sizeof shown->text, "%.6ge%+ld",
             copysign(pow(10, logarithm - whole), mantissa), (long)whole + (long)number->exponent);
}

/* A short fraction is exact; anything with a decimal point is rounded. */
static cell number_cell(const certified_number *number) {
    cell shown = {""};
    size_t exact_length = fmpz_sizeinbase(fmpq_numref(number->exact), 10) +
                          fmpz_sizeinbase(fmpq_denref(number->exact), 10);
    if (number->is_rational && exact_length <= LONGEST_EXACT)
        fmpq_get_str(shown.text, 10, number->exact);
    else if (isnormal(number->approx))
        snprintf(shown.text, sizeof shown.text, "%#.*g", SHOWN_DIGITS, number->approx);
    else
        format_scientific(&shown, number);
    return shown;
}

static cell text_cell(const char *text) {
    cell shown;
    snprintf(shown.text, sizeof shown.text, "%s", text);
    return shown;
}

static cell integer_cell(slong value) {
    cell shown;
    snprintf(shown.text, sizeof shown.text, "%ld", (long)value);
    return shown;
}

static cell active_cell(const real_point *point, slong constraint_count) {
    cell shown = {"-"};
    size_t used = 0;
    for (slong i = 0; i < constraint_count && used < sizeof shown.text; i++)
        if (point->is_tight[i])
            used += snprintf(shown.text + used, sizeof shown.text - used, "%s%ld",
                             used > 0 ? "," : "", (long)i);
    return shown;
}

/* Columns: index, coordinates, value, type, multiplicity, active. Row -1 is the heading. */
static cell table_cell(const critd_problem *problem, const real_point_list *points, slong row,
                       slong column) {
    static const char *const headings[] = {"value", "type", "multiplicity", "active"};
    slong extra = column - 1 - points->variable_count;
    if (column == 0)
        return row < 0 ? text_cell("#") : integer_cell(row);
    if (row < 0)
        return text_cell(extra < 0 ? problem->variables[column - 1] : headings[extra]);
    const real_point *point = points->items + row;
    if (extra <= 0)
        return number_cell(extra < 0 ? point->coordinates + column - 1 : point->value);
    if (extra == 1)
        return text_cell(point_type_name(point->type));
    return extra == 2 ? integer_cell(point->multiplicity)
                      : active_cell(point, points->constraint_count);
}

static void write_table(FILE *out, const critd_problem *problem, const critd_solution *solution) {
    const real_point_list *points = &solution->real_points;
    slong rows = FLINT_MIN(points->length, MAX_ROWS);
    slong columns = points->variable_count + 4 + solution->active_sets.has_inequality;
    int *widths = array_zeroed(columns, sizeof *widths);
    for (slong row = -1; row < rows; row++) {
        for (slong column = 0; column < columns; column++) {
            cell shown = table_cell(problem, points, row, column);
            widths[column] = FLINT_MAX(widths[column], (int)strlen(shown.text));
        }
    }
    fputc('\n', out);
    for (slong row = -1; row < rows; row++) {
        for (slong column = 0; column < columns; column++) {
            cell shown = table_cell(problem, points, row, column);
            fprintf(out, "%*s", widths[column] + (column > 0 ? 2 : 0), shown.text);
        }
        fputc('\n', out);
    }
    if (rows < points->length)
        fprintf(out, "... and %ld more, in the JSON result\n", (long)(points->length - rows));
    flint_free(widths);
}

static void write_counts(FILE *out, const critd_problem *problem, const critd_solution *solution) {
    const algebra_answer *algebra = &solution->algebra;
    bool inequalities = solution->active_sets.has_inequality;
    if (problem->characteristic == 0)
        fputs("Critical points over Q", out);
    else
        fprintf(out, "Critical points over GF(%lu)", (unsigned long)problem->characteristic);
    fputs(inequalities ? ", no inequality active: " : ": ", out);
    if (algebra->dimension < 0) {
        fputs("none", out);
    } else if (algebra->dimension > 0) {
        fprintf(out, "infinitely many (dimension %ld, degree ", (long)algebra->dimension);
        fmpz_fprint(out, algebra->degree);
        fputc(')', out);
    } else {
        fmpz_fprint(out, algebra->degree);
        fputs(" with multiplicity", out);
        if (algebra->distinct >= 0)
            fprintf(out, ", %ld distinct", (long)algebra->distinct);
        if (solution->real_points.present && !inequalities)
            fprintf(out, ", %ld real", (long)solution->real_points.length);
    }
    fputc('\n', out);
    if (inequalities)
        fprintf(out, "Feasible real points: %ld, from %ld active sets\n",
                (long)solution->real_points.length, (long)solution->active_sets.length);
}

static void write_extreme(FILE *out, const char *name, const char *if_global, const extreme *found,
                          const real_point_list *points) {
    if (found->count == 0)
        return;
    cell value = number_cell(points->items[found->first].value);
    fprintf(out, "%s value: %s, at ", name, value.text);
    if (found->count == 1)
        fprintf(out, "point %ld", (long)found->first);
    else
        fprintf(out, "points %ld to %ld", (long)found->first,
                (long)(found->first + found->count - 1));
    fprintf(out, " (%s)\n", found->is_global ? if_global : "not shown to be global");
}

void result_write_text(FILE *out, const critd_problem *problem, const critd_solution *solution) {
    const real_point_list *points = &solution->real_points;
    write_counts(out, problem, solution);
    write_extreme(out, "Lowest", "the global minimum", &solution->lowest, points);
    write_extreme(out, "Highest", "the global maximum", &solution->highest, points);
    if (points->length > 0)
        write_table(out, problem, solution);
    fprintf(out, "\nCertainty: %s. %s\n", solution->proved ? "proved" : "probable",
            solution->certainty_reason);
    for (slong i = 0; i < solution->omission_count; i++)
        fprintf(out, "Omitted, %s: %s\n", solution->omissions[i].output,
                solution->omissions[i].reason);
    for (slong i = 0; i < solution->note_count; i++)
        fprintf(out, "Note: %s\n", solution->notes[i]);
}
