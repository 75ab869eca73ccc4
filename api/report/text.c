#include <stdlib.h>

#include "api/report/cell.h"
#include "api/report/members.h"
#include "api/report/report.h"
#include "api/report/table.h"
#include "api/report/verdict_text.h"

enum { MAX_ROWS = 200 };

static int character_count(const char *text) {
    int count = 0;
    for (; *text != '\0'; text++)
        count += (*text & 0xC0) != 0x80;
    return count;
}

/* Row 0 holds the headings, and column 0 the indices. */
static cell table_cell(const point_table *table, size_t row, size_t column) {
    if (column > 0)
        return cell_of(json_array_get(
            row == 0 ? table->headings : json_array_get(table->rows, row - 1), column - 1));
    cell index = {"#"};
    if (row > 0)
        snprintf(index.text, sizeof index.text, "%zu", row - 1);
    return index;
}

static void write_rows(FILE *out, const point_table *table, size_t rows) {
    size_t columns = json_array_size(table->headings) + 1;
    int *widths = calloc(columns, sizeof *widths);
    if (widths == NULL)
        return;
    for (size_t row = 0; row <= rows; row++) {
        for (size_t column = 0; column < columns; column++) {
            int width = character_count(table_cell(table, row, column).text);
            widths[column] = width > widths[column] ? width : widths[column];
        }
    }
    for (size_t row = 0; row <= rows; row++) {
        for (size_t column = 0; column < columns; column++) {
            cell shown = table_cell(table, row, column);
            int padding = widths[column] - character_count(shown.text) + (column > 0 ? 2 : 0);
            fprintf(out, "%*s%s", padding, "", shown.text);
        }
        fputc('\n', out);
    }
    free(widths);
}

/* Clears the table. */
static void write_table(FILE *out, point_table table) {
    size_t rows = json_array_size(table.rows);
    if (rows > 0) {
        fputc('\n', out);
        write_rows(out, &table, rows < MAX_ROWS ? rows : MAX_ROWS);
    }
    if (rows > MAX_ROWS)
        fprintf(out, "... and %zu more, in the JSON result\n", rows - MAX_ROWS);
    table_clear(&table);
}

static void write_finite_count(FILE *out, const json_t *result) {
    const json_t *count = member(result, "count"), *degree = member(result, "degree");
    fprintf(out, "%s with multiplicity",
            cell_of(degree != NULL ? degree : member(count, "with_multiplicity")).text);
    if (member(count, "distinct") != NULL)
        fprintf(out, ", %s distinct", cell_of(member(count, "distinct")).text);
    if (member(result, "real_points") != NULL && member(result, "active_sets") == NULL)
        fprintf(out, ", %zu real", json_array_size(member(result, "real_points")));
}

static void write_counts(FILE *out, const json_t *result) {
    const json_t *sets = member(result, "active_sets");
    double dimension = json_number_value(member(result, "dimension"));
    if (json_is_number(member(result, "field")))
        fprintf(out, "Critical points over GF(%s)", cell_of(member(result, "field")).text);
    else
        fputs("Critical points over Q", out);
    fputs(sets != NULL ? ", no inequality active: " : ": ", out);
    if (dimension < 0)
        fputs("none", out);
    else if (dimension > 0)
        fprintf(out, "infinitely many (dimension %.0f, degree %s)", dimension,
                cell_of(member(result, "degree")).text);
    else
        write_finite_count(out, result);
    fputc('\n', out);
    if (sets != NULL)
        fprintf(out, "Feasible real points: %zu, from %zu active sets\n",
                json_array_size(member(result, "real_points")), json_array_size(sets));
    if (member(result, "map_degree") != NULL)
        fprintf(out, "Degree of the map: %s\n", cell_of(member(result, "map_degree")).text);
}

static void write_extreme(FILE *out, const char *name, const char *if_global, const json_t *found) {
    const json_t *points = member(found, "points");
    size_t count = json_array_size(points);
    if (count == 0)
        return;
    fprintf(out, "%s value: %s, at point%s %s", name, cell_of(member(found, "value")).text,
            count > 1 ? "s" : "", cell_of(json_array_get(points, 0)).text);
    if (count > 1)
        fprintf(out, " to %s", cell_of(json_array_get(points, count - 1)).text);
    fprintf(out, " (%s)\n",
            json_is_true(member(found, "global")) ? if_global : "not shown to be global");
}

static void write_remarks(FILE *out, const json_t *result) {
    fprintf(out, "Certainty: %s. %s\n", member_text(result, "certainty"),
            member_text(result, "certainty_reason"));
    const char *output;
    json_t *reason;
    json_object_foreach(member(result, "omitted"), output, reason)
        fprintf(out, "Omitted, %s: %s\n", output, text_or_empty(reason));
    const json_t *notes = member(result, "notes");
    for (size_t i = 0; i < json_array_size(notes); i++)
        fprintf(out, "Note: %s\n", text_or_empty(json_array_get(notes, i)));
}

/* Each part ends with an empty line. */
void report_text(FILE *out, const json_t *result) {
    for (int is_supremum = 0; is_supremum <= 1; is_supremum++) {
        const json_t *verdict = member(result, is_supremum ? "supremum" : "infimum");
        if (verdict != NULL) {
            verdict_write_text(out, verdict, is_supremum, member(result, "variables"));
            fputc('\n', out);
        }
    }
    if (member(result, "dimension") != NULL || member(result, "count") != NULL) {
        write_counts(out, result);
        /* A verdict says more, and "not shown to be global" would seem to take it back. */
        if (member(result, "infimum") == NULL && member(result, "supremum") == NULL) {
            write_extreme(out, "Lowest", "the global minimum", member(result, "lowest"));
            write_extreme(out, "Highest", "the global maximum", member(result, "highest"));
        }
        write_table(out, table_of_real_points(result));
        fputc('\n', out);
    }
    if (member(result, "critical_values") != NULL) {
        fprintf(out, "Real critical values: %zu\n",
                json_array_size(member(result, "critical_values")));
        write_table(out, table_of_critical_values(result));
        fputc('\n', out);
    }
    if (member(result, "value_polynomial") != NULL)
        fprintf(out, "The critical values are the roots V of: %s\n\n",
                member_text(result, "value_polynomial"));
    write_remarks(out, result);
}
