#include "api/import/gams_solve.h"

#include <string.h>

static void read_equation(gams_reader *reader, gams_symbol *equation) {
    static const char *const relations[][2] = {
        {"=e=", "="}, {"=l=", "<="}, {"=g=", ">="}, {"=n=", NULL}};
    source_file *source = reader->source;
    if (equation->kind != SYMBOL_EQUATION || equation->definition == NULL) {
        source->place = equation->name.text;
        source_fail(source, "syntax_error", "%.*s has no definition as an equation",
                    quoted_length(equation->name.length), equation->name.text);
        return;
    }
    equation->is_read = true;
    source->at = equation->definition;
    tree left = gams_expression(reader);
    for (size_t i = 0; i < sizeof relations / sizeof *relations; i++) {
        if (!gams_take(source, relations[i][0]))
            continue;
        tree right = gams_expression(reader);
        gams_expect(source, ";");
        source->place = equation->definition;
        if (relations[i][1] != NULL)
            model_constrain(reader->model, left, relations[i][1], right);
        return;
    }
    source_expected(source, "an operator, or one of =e=, =l= and =g=,");
}

/* `all` means those that were declared before the model. */
static void read_equations(gams_reader *reader, const gams_symbol *model) {
    static const char *const all[] = {"all", NULL};
    source_file *source = reader->source;
    source->at = model->definition;
    if (gams_take_word(source, all)) {
        gams_expect(source, "/");
        for (gams_symbol *symbol = reader->symbols; symbol < model; symbol++)
            if (symbol->kind == SYMBOL_EQUATION)
                read_equation(reader, symbol);
        return;
    }
    while (!source->failed && !gams_take(source, "/")) {
        gams_symbol *equation = gams_find(reader, gams_take_name(source));
        gams_take(source, ",");
        const char *next = source->at;
        if (equation != NULL && !equation->is_read)
            read_equation(reader, equation);
        source->at = next;
    }
}

static void read_type(gams_reader *reader) {
    static const char *const relaxed[] = {"rmip", "rminlp", "rmiqcp", NULL};
    static const char *const exact[] = {"lp",    "nlp",   "dnlp", "qcp", "mip",
                                        "minlp", "miqcp", "cns",  NULL};
    source_file *source = reader->source;
    bool is_macro = gams_take(source, "%");
    if (gams_take_word(source, relaxed)) {
        for (size_t i = 0; i < reader->model->variable_count; i++)
            reader->model->variables[i].is_integer = false;
    } else if (!gams_take_word(source, exact)) {
        source_expected(source, "a type of model such as NLP or MINLP");
    }
    if (is_macro)
        gams_expect(source, "%");
}

static void read_objective(gams_reader *reader, model_sense sense) {
    const gams_symbol *symbol = gams_find(reader, gams_take_name(reader->source));
    if (symbol == NULL || symbol->kind != SYMBOL_VARIABLE) {
        source_expected(reader->source, "a variable");
        return;
    }
    reader->model->sense = sense;
    reader->model->objective = symbol->variable->itself;
    reader->model->objective_place = reader->source->place;
}

/* What follows reports on the solution, unless it solves again. */
static void refuse_second_solve(source_file *source) {
    for (const char *at = source->at; *at != '\0'; at += strcspn(at, ";\n")) {
        source->place = at = text_skip_space(at + (*at == ';'));
        if (text_after_phrase(at, "solve") != NULL)
            source_fail(source, "unsupported", "a second solve statement is not supported");
    }
}

void gams_read_solve(gams_reader *reader) {
    static const char *const using[] = {"using", "use", "us", NULL};
    static const char *const minimizing[] = {"minimizing", "minimising", "minimize", "min", NULL};
    static const char *const maximizing[] = {"maximizing", "maximising", "maximize", "max", NULL};
    source_file *source = reader->source;
    const gams_symbol *model = gams_find(reader, gams_take_name(source));
    if (model == NULL || model->kind != SYMBOL_MODEL || model->definition == NULL) {
        source_expected(source, "the name of a model");
        return;
    }
    while (gams_peek(source) != '\0' && *source->at != ';') {
        if (gams_take_word(source, using))
            read_type(reader);
        else if (gams_take_word(source, minimizing))
            read_objective(reader, SENSE_MINIMIZE);
        else if (gams_take_word(source, maximizing))
            read_objective(reader, SENSE_MAXIMIZE);
        else
            source_expected(source, "using, minimizing, maximizing or ;");
    }
    if (reader->model->objective == NO_TREE)
        gams_expect(source, ";");
    refuse_second_solve(source);
    read_equations(reader, model);
}
