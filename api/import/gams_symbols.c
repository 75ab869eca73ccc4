#include "api/import/gams_symbols.h"

#include <ctype.h>

#include "solver/base/memory.h"

enum { LONGEST_NAME = 255, LIMIT_SYMBOLS = 100000 };

typedef struct {
    char text[LONGEST_NAME + 1];
} folded_name;

static folded_name fold(source_file *source, gams_name name) {
    folded_name folded = {""};
    if (name.length > LONGEST_NAME)
        source_fail(source, "too_large", "a name is over the limit of %d bytes", LONGEST_NAME);
    for (size_t i = 0; i < name.length && i < LONGEST_NAME; i++)
        folded.text[i] = (char)tolower((unsigned char)name.text[i]);
    return folded;
}

static gams_symbol *look_up(gams_reader *reader, gams_name name) {
    const json_t *index = json_object_get(reader->symbol_indices, fold(reader->source, name).text);
    return index != NULL ? reader->symbols + json_integer_value(index) : NULL;
}

gams_symbol *gams_find(gams_reader *reader, gams_name name) {
    gams_symbol *symbol = look_up(reader, name);
    if (symbol == NULL)
        source_fail(reader->source, "unknown_variable", "%.*s is not declared",
                    quoted_length(name.length), name.text);
    return reader->source->failed ? NULL : symbol;
}

gams_symbol *gams_declare(gams_reader *reader, gams_name name, symbol_kind kind) {
    gams_symbol *symbol = look_up(reader, name);
    if (symbol != NULL && symbol->kind != kind)
        source_fail(reader->source, "syntax_error", "%.*s is already declared as something else",
                    quoted_length(name.length), name.text);
    if (symbol == NULL && reader->symbol_count == LIMIT_SYMBOLS)
        source_fail(reader->source, "too_large", "the file is over the limit of %d names",
                    LIMIT_SYMBOLS);
    if (reader->source->failed || symbol != NULL)
        return reader->source->failed ? NULL : symbol;
    json_object_set_new(reader->symbol_indices, fold(reader->source, name).text,
                        json_integer((json_int_t)reader->symbol_count));
    reader->symbols = array_reserve(reader->symbols, &reader->symbol_capacity,
                                    reader->symbol_count + 1, sizeof *symbol);
    symbol = reader->symbols + reader->symbol_count++;
    *symbol = (gams_symbol){.kind = kind, .name = name};
    if (kind == SYMBOL_VARIABLE)
        symbol->variable = model_add_variable(reader->model, name.text, name.length);
    return symbol;
}
