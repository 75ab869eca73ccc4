#include "api/output/statement_line.h"

static void add_source(short_line *line, const char *before, const source_polynomial *source) {
    char random[64];
    snprintf(random, sizeof random, "random of degree %ld", (long)source->measure.size.degree);
    short_line_add(line, before);
    short_line_add(line, source->text != NULL ? source->text : random);
}

static const source_polynomial *objective_of(const problem_statement *statement) {
    for (slong i = 0; i < statement->source_count; i++)
        if (statement->sources[i].role == ROLE_OBJECTIVE)
            return &statement->sources[i];
    return NULL;
}

static void add_goal(short_line *line, const problem_statement *statement) {
    static const char *const verbs[] = {[GOAL_SOLUTIONS] = "",
                                        [GOAL_CRITICAL_POINTS] = "critical points of ",
                                        [GOAL_MINIMIZE] = "minimize ",
                                        [GOAL_MAXIMIZE] = "maximize "};
    const source_polynomial *objective = objective_of(statement);
    if (statement->goal == GOAL_DISTANCE)
        short_line_add(line, "distance to the model");
    else if (statement->goal == GOAL_LIKELIHOOD)
        short_line_add(line, "likelihood on the model");
    else if (objective != NULL)
        add_source(line, verbs[statement->goal], objective);
    if (objective != NULL && objective->text == NULL) {
        char size[64];
        snprintf(size, sizeof size, " in %ld variables", (long)statement->variables.count);
        short_line_add(line, size);
    }
}

static void add_condition(short_line *line, const char *before, const source_polynomial *source) {
    if (source->bounded != NULL) {
        short_line_add(line, before);
        short_line_add(line, source->bounded);
        before = source->bound_sign == TOKEN_AT_LEAST ? " >= " : " <= ";
    }
    add_source(line, before, source);
}

/* The conditions of one string follow each other, and each has the whole string as its text. */
static bool is_shown(const source_polynomial *source, const source_polynomial *previous) {
    if (source->bounded != NULL)
        return source->role != ROLE_DECLARATION;
    return source->role == ROLE_MAP ||
           (source->stated != NOT_STATED &&
            (previous == NULL || source->text == NULL || source->text != previous->text));
}

short_line statement_line(const problem_statement *statement) {
    short_line line = {0};
    add_goal(&line, statement);
    bool is_model = statement->goal == GOAL_DISTANCE || statement->goal == GOAL_LIKELIHOOD;
    const char *separator = is_model ? " " : line.length > 0 ? " subject to " : "solve ";
    for (slong i = 0; i < statement->source_count; i++) {
        const source_polynomial *source = &statement->sources[i];
        if (is_shown(source, i > 0 ? source - 1 : NULL)) {
            add_condition(&line, separator, source);
            separator = ", ";
        }
    }
    return line;
}
