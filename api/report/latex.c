#include <ctype.h>
#include <stdlib.h>

#include "api/report/cell.h"
#include "api/report/members.h"
#include "api/report/report.h"
#include "api/report/table.h"
#include "solver/parse/characters.h"

static const char DIGITS[] = "0123456789";

/* pdfLaTeX reads no Greek letters, and has no command for those that look like Latin ones. */
static const char *greek_letter(uint32_t character) {
    static const char *const small[] = {"\\alpha",   "\\beta", "\\gamma",    "\\delta", "\\epsilon",
                                        "\\zeta",    "\\eta",  "\\theta",    "\\iota",  "\\kappa",
                                        "\\lambda",  "\\mu",   "\\nu",       "\\xi",    "o",
                                        "\\pi",      "\\rho",  "\\varsigma", "\\sigma", "\\tau",
                                        "\\upsilon", "\\phi",  "\\chi",      "\\psi",   "\\omega"};
    static const char *const capital[] = {"A",         "B",     "\\Gamma", "\\Delta", "E",
                                          "Z",         "H",     "\\Theta", "I",       "K",
                                          "\\Lambda",  "M",     "N",       "\\Xi",    "O",
                                          "\\Pi",      "P",     "\\Sigma", "\\Sigma", "T",
                                          "\\Upsilon", "\\Phi", "X",       "\\Psi",   "\\Omega"};
    if (character >= U'α' && character <= U'ω')
        return small[character - U'α'];
    return character >= U'Α' && character <= U'Ω' ? capital[character - U'Α'] : NULL;
}

/* As text: no character of it acts as a command. */
static void write_escaped(FILE *out, const char *text, size_t length) {
    for (size_t at = 0, size = 1; at < length; at += size) {
        uint32_t character = character_decode(text + at, &size);
        if (greek_letter(character) != NULL)
            fprintf(out, "\\ensuremath{%s}", greek_letter(character));
        else if (character == '_')
            fputs("\\_", out);
        else if (size > 1 || isalnum((int)character) || strchr(" ,.-", (int)character) != NULL)
            fwrite(text + at, 1, size, out);
        else
            fprintf(out, "\\symbol{%u}", (unsigned)character);
    }
}

/* x12 and x_12 get a subscript. */
static void write_variable(FILE *out, const char *name) {
    size_t stem = strcspn(name, "_0123456789");
    const char *index = name + stem + (name[stem] == '_');
    bool has_index = index[0] != '\0' && index[strspn(index, DIGITS)] == '\0';
    fputs("\\textit{", out);
    write_escaped(out, name, has_index ? stem : strlen(name));
    fputc('}', out);
    if (has_index)
        fprintf(out, "$_{%s}$", index);
}

static void write_number(FILE *out, const json_t *number) {
    cell shown = cell_of(number);
    const char *text = shown.text;
    int length = (int)strcspn(text, "/e"), sign = text[0] == '-';
    if (text[length] == '/')
        fprintf(out, "$%.*s\\frac{%.*s}{%s}$", sign, text, length - sign, text + sign,
                text + length + 1);
    else if (text[length] == 'e')
        fprintf(out, "$%.*s \\cdot 10^{%ld}$", length, text, strtol(text + length + 1, NULL, 10));
    else
        fprintf(out, "$%s$", text);
}

static void write_row(FILE *out, const json_t *row, size_t variable_count) {
    for (size_t i = 0; i < json_array_size(row); i++) {
        const json_t *value = json_array_get(row, i);
        cell shown = cell_of(value);
        fputs(i > 0 ? " & " : "", out);
        if (i < variable_count)
            write_variable(out, shown.text);
        else if (json_is_object(value))
            write_number(out, value);
        else
            write_escaped(out, shown.text, strlen(shown.text));
    }
    fputs(" \\\\\n", out);
}

void report_latex(FILE *out, const json_t *result) {
    point_table table = table_of_all_points(result);
    fputs("\\begin{tabular}{", out);
    for (size_t i = 0; i < json_array_size(table.headings); i++)
        fputc('r', out);
    fputs("}\n\\hline\n", out);
    write_row(out, table.headings, table.coordinate_count);
    fputs("\\hline\n", out);
    for (size_t i = 0; i < json_array_size(table.rows); i++)
        write_row(out, json_array_get(table.rows, i), 0);
    fputs("\\hline\n\\end{tabular}\n", out);
    table_clear(&table);
}
