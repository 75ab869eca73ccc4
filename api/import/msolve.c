/* The input files of msolve: a line of variables, a line with the characteristic, and polynomials
 * with commas between them. Those are in critd's notation already. */
#include <ctype.h>
#include <string.h>

#include "api/import/readers.h"

static const char BLANKS[] = " \t";

static size_t name_length(const char *at) {
    size_t length = 0;
    if (isdigit((unsigned char)*at))
        return 0;
    while (isalnum((unsigned char)at[length]) || at[length] == '_' || !isascii(at[length]))
        length++;
    if (length > 0 && at[length] == '[')
        length += strspn(at + length, "[]0123456789");
    return length;
}

/* Passes a name and the comma after it. Returns NULL if something else follows on its line. */
static const char *after_name(const char *at) {
    size_t length = name_length(at);
    at += length + strspn(at + length, BLANKS);
    if (length == 0 || (*at != ',' && *at != '\n'))
        return NULL;
    return *at == ',' ? at + 1 + strspn(at + 1, BLANKS) : at;
}

bool msolve_recognises(const char *text) {
    static const char *const goals[] = {"min",      "max",       "minimize", "maximize", "minimise",
                                        "maximise", "objective", "solve",    NULL};
    const char *at = text_skip_comments(text);
    if (text_after_any(at, goals) != NULL && at[name_length(at)] != ',')
        return false;
    while (at != NULL && *at != '\n')
        at = after_name(at);
    if (at == NULL)
        return false;
    at = text_skip_comments(at);
    size_t digits = strspn(at, "0123456789");
    return digits > 0 && at[digits + strspn(at + digits, BLANKS)] == '\n';
}

void msolve_read(file_model *model) {
    source_file *source = model->source;
    model->sense = SENSE_NONE;
    const char *at = source->place = text_skip_comments(source->start);
    for (; *at != '\n' && !source->failed; at = after_name(at))
        model_add_variable(model, at, name_length(at));
    model->field = text_skip_comments(at);
    for (at = text_skip_comments(text_next_line(model->field)); *at != '\0' && !source->failed;) {
        size_t length = strcspn(at, ",");
        source->place = at;
        if (length == 0)
            source_expected(source, "a polynomial");
        const char *next = text_skip_comments(at + length + (at[length] == ','));
        while (length > 0 && (isspace((unsigned char)at[length - 1]) || at[length - 1] == ';'))
            length--;
        model_constrain(model, tree_verbatim(&model->pool, at, length), "=", NO_TREE);
        at = next;
    }
    source->place = at;
    if (model->rows.count == 0)
        source_expected(source, "a polynomial");
}
