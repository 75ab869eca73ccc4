/* The variables of a problem, in order, with look-up by name. */
#ifndef CRITD_SOLVER_PARSE_VARIABLES_H
#define CRITD_SOLVER_PARSE_VARIABLES_H

#include "solver/base/error.h"
#include "solver/base/flint_compat.h"
#include "solver/poly/limits.h"

enum { VARIABLE_SLOTS = 2048 };

/* Zero-initialise it. */
typedef struct {
    char *names[LIMIT_VARIABLES];
    slong count;
    unsigned short slots[VARIABLE_SLOTS]; /* a hash table of indices plus one */
    unsigned short letters[256];          /* the same for names of one byte, with no hashing */
} variable_table;

/* A name read as a product of variables. */
typedef struct {
    int readings; /* 0, 1, or 2 for more than one */
    int count;    /* of factors in the first reading */
    short factors[LIMIT_NAME_BYTES];
} name_product;

void variables_clear(variable_table *table);

/* As variables_find, for a name of several bytes. */
slong variables_find_hashed(const variable_table *table, const char *name, size_t length);

/* The index of the name, or -1. */
static inline slong variables_find(const variable_table *table, const char *name, size_t length) {
    return length == 1 ? (slong)table->letters[(unsigned char)*name] - 1
                       : variables_find_hashed(table, name, length);
}

/* Appends a name that is new and plain; fails past the limit. */
bool variables_add(variable_table *table, const char *name, critd_error *error);
/* Appends stem<first> to stem<last>, which must be new. */
bool variables_add_numbered(variable_table *table, char stem, slong first, slong last,
                            critd_error *error);
/* Appends a name as the user typed it; fails unless it is one new name. */
bool variables_declare(variable_table *table, const char *typed, critd_error *error);
/* Takes out the names that `other` has, and keeps the order of the rest. */
void variables_remove(variable_table *table, const variable_table *other);
/* Puts the names in natural order, x2 before x10. */
void variables_sort(variable_table *table);

/* The ways to read `name` as two or more variables written together. */
name_product variables_split(const variable_table *table, const char *name);
/* Writes "x*y". `out` needs PRODUCT_TEXT_BYTES. */
enum { PRODUCT_TEXT_BYTES = 2 * LIMIT_NAME_BYTES + 1 };
void variables_product_text(char *out, const variable_table *table, const name_product *product);

#endif
