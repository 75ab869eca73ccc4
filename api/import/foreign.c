/* Formats that critd does not read, so that they are refused by name and not taken for plain text.
 */
#include <ctype.h>
#include <string.h>

#include "api/import/readers.h"

static const char *find_line(const char *text, const char *word) {
    for (const char *line = text; *line != '\0'; line = text_next_line(line))
        if (text_after_phrase(line, word) != NULL)
            return line;
    return NULL;
}

bool mps_recognises(const char *text) {
    return find_line(text, "rows") != NULL && find_line(text, "columns") != NULL;
}

void mps_refuse(file_model *model) {
    model->source->place = find_line(model->source->start, "rows");
    source_fail(model->source, "unsupported",
                "this format is not read; write the model as an LP file");
}

bool ampl_model_recognises(const char *text) {
    const char *declaration = find_line(text, "var");
    return declaration != NULL && declaration[strlen("var")] == ' ' &&
           isalpha((unsigned char)declaration[strlen("var ")]) &&
           declaration[strcspn(declaration, ";\n")] == ';';
}

void ampl_model_refuse(file_model *model) {
    model->source->place = find_line(model->source->start, "var");
    source_fail(
        model->source, "unsupported",
        "this language is not read; in AMPL, say `option solver critd;`, or `write gmodel;` "
        "for an .nl file");
}

static const char *skip_block_comments(const char *text) {
    for (text = text_skip_comments(text);
         strncmp(text, "/*", 2) == 0 && strstr(text, "*/") != NULL;)
        text = text_skip_comments(strstr(text, "*/") + 2);
    return text;
}

/* "max: 3x + 2y;" on a line of its own, and nothing that would not be linear. */
bool lp_solve_recognises(const char *text) {
    static const char *const senses[] = {"min",      "max",      "minimize", "maximize",
                                         "minimise", "maximise", NULL};
    const char *objective = text_after_any(skip_block_comments(text), senses);
    if (objective == NULL || *objective != ':' || strpbrk(objective, "^(|") != NULL)
        return false;
    const char *end = objective + strcspn(objective, ";<>=");
    return *end == ';' && end[1 + strspn(end + 1, " \t")] == '\n' && strchr(end + 1, ';') != NULL &&
           memchr(objective, '*', end - objective) == NULL;
}

void lp_solve_refuse(file_model *model) {
    model->source->place = skip_block_comments(model->source->start);
    source_fail(
        model->source, "ambiguous",
        "this format, whose variables are not negative, is not read; write a CPLEX LP file, "
        "or leave out the semicolons for a plain text, whose variables are free");
}
