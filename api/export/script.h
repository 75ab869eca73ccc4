/* Writes rings and lists of polynomials in a system's language. Of the user's text, only variable
 * names of a form that no system reserves get into the code; the others are replaced. */
#ifndef CRITD_API_EXPORT_SCRIPT_H
#define CRITD_API_EXPORT_SCRIPT_H

#include "api/export/formats.h"

typedef struct {
    FILE *out;
    const export_format *format;
    variable_table *given; /* every variable of the problem's ring */
    ulong characteristic;
    /* The name in the code of each given variable, then of each extra one. */
    char (*names)[LIMIT_NAME_BYTES + 1];
    slong name_count;
    const char *ring;
    const char *order;
    const char *list;
    slong list_length;
} export_script;

/* Begins with a comment on what the script holds and on the variables that were renamed. */
void script_begin(export_script *script, FILE *out, const export_format *format,
                  const critd_problem *problem, slong extra_variables);
void script_clear(export_script *script);

void script_comment(export_script *script, const char *text);
/* Fills in a template, as formats.h describes. */
void script_code(export_script *script, const char *pattern);
void script_ring(export_script *script, const char *name, const char *order);

void script_open_list(export_script *script, const char *name);
/* `text` is as solver/poly/print.h writes it, in the given variables. */
void script_add(export_script *script, const char *text);
/* Adds u*f - 1, for the polynomial f in `text` and the extra variable u. */
void script_add_inverse(export_script *script, const char *text, slong extra);
void script_close_list(export_script *script);

#endif
