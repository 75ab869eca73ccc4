/* What the names of a GAMS file stand for, and expressions in them. Letter case does not count. */
#ifndef CRITD_API_IMPORT_GAMS_SYMBOLS_H
#define CRITD_API_IMPORT_GAMS_SYMBOLS_H

#include "api/import/gams_text.h"
#include "api/import/model.h"

typedef enum { SYMBOL_VARIABLE, SYMBOL_SCALAR, SYMBOL_EQUATION, SYMBOL_MODEL } symbol_kind;

typedef struct {
    symbol_kind kind;
    gams_name name;
    model_variable *variable;
    tree value; /* of a scalar */
    /* Of an equation or a model. It is read at the solve statement, with the scalars' values then.
     */
    const char *definition;
    bool is_read;
} gams_symbol;

typedef struct {
    file_model *model;
    source_file *source;
    gams_symbol *symbols; /* in the order of their declarations */
    size_t symbol_count, symbol_capacity;
    json_t *symbol_indices;
} gams_reader;

/* These return NULL if the source fails. A pointer holds until the next declaration. */
gams_symbol *gams_declare(gams_reader *reader, gams_name name, symbol_kind kind);
gams_symbol *gams_find(gams_reader *reader, gams_name name);

tree gams_expression(gams_reader *reader);

#endif
