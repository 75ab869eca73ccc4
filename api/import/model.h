/* What a reader finds in a file, whatever its format. Each part remembers the source's `place` at
 * the time that it was added. */
#ifndef CRITD_API_IMPORT_MODEL_H
#define CRITD_API_IMPORT_MODEL_H

#include <jansson.h>

#include "api/import/tree.h"

typedef struct {
    const char *name; /* as the file spells it; NULL if it is only numbered */
    size_t name_length;
    const char *place;
    tree itself;
    tree lower, upper; /* NO_TREE for none */
    bool is_integer;
} model_variable;

/* `lower` <= `left`, if there is one, and `left` `relation` `right`. */
typedef struct {
    tree lower, left, right;
    const char *relation;
    const char *place;
} model_row;

typedef struct {
    model_row *items;
    size_t count, capacity;
} model_rows;

typedef enum { SENSE_MINIMIZE, SENSE_MAXIMIZE, SENSE_NONE } model_sense;

typedef struct {
    source_file *source;
    tree_pool pool;
    double infinity;           /* a bound of this size is none */
    model_variable *variables; /* has room for the limit, so a pointer into it holds */
    size_t variable_count;
    json_t *variable_indices; /* by name */
    model_rows rows;
    model_rows domains; /* what powers ask of their bases; these come after the file's own rows */
    model_sense sense;
    tree objective;
    const char *objective_place;
    const char *field; /* digits in the source; NULL for Q */
} file_model;

void file_model_init(file_model *model, source_file *source);
void file_model_clear(file_model *model);

/* NULL if there is none. */
model_variable *model_find_variable(const file_model *model, const char *name, size_t length);
/* Appends a free variable. The name must last as long as the model. Past the limit it fails, and
 * returns a variable that may still be written to. */
model_variable *model_add_variable(file_model *model, const char *name, size_t length);

/* An infinite bound removes the bound. */
void model_set_lower(file_model *model, model_variable *variable, tree bound);
void model_set_upper(file_model *model, model_variable *variable, tree bound);
/* Keeps bounds that are tighter than 0 and 1. */
void model_make_binary(file_model *model, model_variable *variable);

/* `relation` is "=", "<=" or ">=". A row with an infinite right side that always holds is dropped.
 */
void model_constrain(file_model *model, tree left, const char *relation, tree right);
/* Either end may be NO_TREE or infinite. */
void model_constrain_between(file_model *model, tree lower, tree body, tree upper);

/* A power as modelling systems have it: the exponent is a constant, which they round to a double,
 * and the base is not negative unless the exponent is an integer. */
tree model_power(file_model *model, tree base, tree exponent);

#endif
