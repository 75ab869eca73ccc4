/* Scalar GAMS models, as GAMS Convert, Pyomo and SCIP write them: the statements up to `solve`. */
#include <math.h>
#include <string.h>

#include "api/import/gams_solve.h"
#include "api/import/readers.h"
#include "solver/base/flint_compat.h"

/* What Pyomo writes for an integer without a bound. */
static const double GAMS_INFINITY = 1e99;

static const char *const VARIABLE_WORDS[] = {"variables", "variable", NULL};
static const char *const EQUATION_WORDS[] = {"equations", "equation", NULL};
static const char *const SCALAR_WORDS[] = {"scalars", "scalar", "parameters", "parameter", NULL};
static const char *const MODEL_WORDS[] = {"models", "model", NULL};
static const char *const SOLVE_WORDS[] = {"solve", NULL};
static const char *const IDLE_WORDS[] = {"options", "option", "display", NULL};
static const char *const UNSUPPORTED_WORDS[] = {
    "sets", "set", "alias", "table", "sos1", "sos2", "semicont", "semiint",
    "loop", "if",  "while", "for",   "file", "put",  "execute",  NULL};

typedef struct {
    const char *word;
    double lower, upper;
    bool is_integer;
} variable_type;

static const variable_type TYPES[] = {
    {"free", -INFINITY, INFINITY, false},
    {"positive", 0, INFINITY, false},
    {"nonnegative", 0, INFINITY, false},
    {"negative", -INFINITY, 0, false},
    {"binary", 0, 1, true},
    {"integer", 0, INFINITY, true},
};

static const variable_type *type_at(const char *text) {
    for (size_t i = 0; i < sizeof TYPES / sizeof *TYPES; i++)
        if (text_after_phrase(text, TYPES[i].word) != NULL)
            return TYPES + i;
    return NULL;
}

bool gams_recognises(const char *text) {
    static const char *const relations[] = {"=e=", "=l=", "=g="};
    if (*text_skip_space(text) == '{' || strchr(text, ';') == NULL)
        return false;
    const char *definition = strstr(text, "..");
    for (size_t i = 0; definition != NULL && i < sizeof relations / sizeof *relations; i++)
        if (strcasestr(definition, relations[i]) != NULL)
            return true;
    const char *solve = strcasestr(text, "solve ");
    return solve != NULL && strcasestr(solve, " using ") != NULL &&
           strcasestr(text, "variable") != NULL;
}

/* The semicolon before a keyword may be left out. */
static bool begins_statement(const char *text) {
    const char *const *const lists[] = {VARIABLE_WORDS,   EQUATION_WORDS, SCALAR_WORDS,
                                        MODEL_WORDS,      SOLVE_WORDS,    IDLE_WORDS,
                                        UNSUPPORTED_WORDS};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        if (text_after_any(text, lists[i]) != NULL)
            return true;
    return type_at(text) != NULL;
}

static void set_type(file_model *model, model_variable *variable, const variable_type *type) {
    variable->lower = isinf(type->lower) ? NO_TREE : tree_double(&model->pool, type->lower);
    variable->upper = isinf(type->upper) ? NO_TREE : tree_double(&model->pool, type->upper);
    variable->is_integer = type->is_integer;
}

static tree read_constant(gams_reader *reader) {
    const char *place = text_skip_space(reader->source->at);
    tree value = gams_expression(reader);
    reader->source->place = place;
    if (isnan(tree_value(&reader->model->pool, value)))
        source_expected(reader->source, "a constant");
    return value;
}

/* What stands between slashes, the first of which has been taken. */
static void read_data(gams_reader *reader, gams_symbol *symbol) {
    source_file *source = reader->source;
    char *closing = strchrnul(source->at, '/'), kept = *closing;
    if (symbol->kind == SYMBOL_MODEL) {
        symbol->definition = source->at;
        source->at = closing;
    } else if (symbol->kind == SYMBOL_SCALAR) {
        *closing = '\0'; /* or it would divide */
        symbol->value = read_constant(reader);
        *closing = kept;
    } else {
        source_fail(source, "unsupported", "data in a declaration is not supported; assign it");
    }
    gams_expect(source, "/");
}

/* Names are set apart by commas or line ends, and each may have a text that explains it. */
static void read_declarations(gams_reader *reader, symbol_kind kind, const variable_type *type) {
    source_file *source = reader->source;
    while (gams_peek(source) != '\0' && !gams_take(source, ";") && !begins_statement(source->at)) {
        gams_symbol *symbol = gams_declare(reader, gams_take_name(source), kind);
        if (symbol == NULL)
            return;
        if (*source->at == '(' || *source->at == '[')
            source_fail(source, "unsupported",
                        "indices are not supported; GAMS Convert writes a scalar model");
        if (type != NULL)
            set_type(reader->model, symbol->variable, type);
        gams_skip_to(source, ",;/\n");
        if (gams_take(source, "/"))
            read_data(reader, symbol);
        gams_take(source, ",");
    }
}

static void skip_statement(source_file *source) {
    gams_skip_to(source, ";");
    gams_take(source, ";");
}

static void read_attribute(gams_reader *reader, const gams_symbol *symbol) {
    static const char *const hints[] = {"l", "m", "scale", "prior", "stage", NULL};
    source_file *source = reader->source;
    if (symbol->kind != SYMBOL_VARIABLE || gams_take_word(source, hints)) {
        skip_statement(source);
        return;
    }
    gams_name attribute = gams_take_name(source);
    bool sets_lower = gams_name_is(attribute, "lo") || gams_name_is(attribute, "fx");
    bool sets_upper = gams_name_is(attribute, "up") || gams_name_is(attribute, "fx");
    if (!sets_lower && !sets_upper)
        source_expected(source, "an attribute such as lo, up or fx");
    gams_expect(source, "=");
    tree bound = read_constant(reader);
    if (sets_lower)
        model_set_lower(reader->model, symbol->variable, bound);
    if (sets_upper)
        model_set_upper(reader->model, symbol->variable, bound);
    gams_expect(source, ";");
}

static void read_assignment(gams_reader *reader) {
    source_file *source = reader->source;
    gams_symbol *symbol = gams_find(reader, gams_take_name(source));
    if (symbol == NULL)
        return;
    if (symbol->kind == SYMBOL_EQUATION && gams_take(source, "..")) {
        if (symbol->definition != NULL)
            source_fail(source, "syntax_error", "this equation is defined twice");
        symbol->definition = source->at;
        skip_statement(source);
    } else if (gams_take(source, ".")) {
        read_attribute(reader, symbol);
    } else if (symbol->kind == SYMBOL_SCALAR && gams_take(source, "=")) {
        symbol->value = read_constant(reader);
        gams_expect(source, ";");
    } else {
        source_expected(source, "a definition after two dots, or an attribute such as .lo,");
    }
}

static void read_statement(gams_reader *reader) {
    source_file *source = reader->source;
    const variable_type *type = type_at(source->at);
    if (type != NULL)
        source->at += strlen(type->word);
    if (gams_take_word(source, VARIABLE_WORDS))
        read_declarations(reader, SYMBOL_VARIABLE, type);
    else if (type != NULL)
        source_expected(source, "the word Variables");
    else if (gams_take_word(source, EQUATION_WORDS))
        read_declarations(reader, SYMBOL_EQUATION, NULL);
    else if (gams_take_word(source, SCALAR_WORDS))
        read_declarations(reader, SYMBOL_SCALAR, NULL);
    else if (gams_take_word(source, MODEL_WORDS))
        read_declarations(reader, SYMBOL_MODEL, NULL);
    else if (gams_take_word(source, IDLE_WORDS) || *source->at == ';')
        skip_statement(source);
    else if (gams_take_word(source, UNSUPPORTED_WORDS))
        source_fail(source, "unsupported", "%.*s is not supported; critd reads plain scalar models",
                    (int)(source->at - source->place), source->place);
    else
        read_assignment(reader);
}

void gams_read(file_model *model) {
    source_file *source = model->source;
    gams_reader reader = {.model = model, .source = source, .symbol_indices = json_object()};
    model->infinity = GAMS_INFINITY;
    gams_blank_remarks(source);
    while (!source->failed && !gams_take_word(source, SOLVE_WORDS)) {
        if (*source->at == '\0')
            source_expected(source, "a solve statement");
        else
            read_statement(&reader);
    }
    if (!source->failed)
        gams_read_solve(&reader);
    flint_free(reader.symbols);
    json_decref(reader.symbol_indices);
}
