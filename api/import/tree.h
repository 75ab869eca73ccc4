/* The expressions of a file, kept as they are written, to be printed in critd's notation. */
#ifndef CRITD_API_IMPORT_TREE_H
#define CRITD_API_IMPORT_TREE_H

#include <stdint.h>

#include "api/import/source.h"

/* An index into a pool. NO_TREE is an empty sum, an absent bound, and what a failed call gives.
 */
typedef int32_t tree;
enum { NO_TREE = 0, LIMIT_TREE_NODES = 4000000 };

typedef enum {
    TREE_TEXT, /* `left` is its offset in `texts` */
    TREE_VARIABLE,
    TREE_SUM,
    TREE_DIFFERENCE,
    TREE_PRODUCT,
    TREE_QUOTIENT,
    TREE_POWER,
    TREE_NEGATION,
    TREE_SQUARE_ROOT,
    TREE_ABSOLUTE,
} tree_kind;

typedef struct {
    tree_kind kind;
    int32_t left, right;
    double value; /* rounded, for telling an infinite bound or an exponent; NaN if it may vary */
} tree_node;

/* Zero-initialise it but for `source`, which is told when a limit is passed. */
typedef struct {
    source_file *source;
    tree_node *nodes;
    size_t node_count, node_capacity;
    char *texts;
    size_t text_length, text_capacity;
} tree_pool;

void tree_pool_clear(tree_pool *pool);

/* The length of the unsigned decimal, such as 1.5e-3, that `text` begins with; 0 if none. */
size_t decimal_length(const char *text);

/* Exactly the decimal of that length at `text`. */
tree tree_decimal(tree_pool *pool, const char *text, size_t length);
/* The shortest decimal that rounds to a finite `value`: what a text file would hold for it. */
tree tree_double(tree_pool *pool, double value);
/* May be a bound, and cannot be printed. */
tree tree_infinity(tree_pool *pool);
/* Printed as it is, with no brackets around it. */
tree tree_verbatim(tree_pool *pool, const char *text, size_t length);
tree tree_variable(tree_pool *pool, size_t index);

tree tree_add(tree_pool *pool, tree left, tree right);
tree tree_subtract(tree_pool *pool, tree left, tree right);
tree tree_multiply(tree_pool *pool, tree left, tree right);
tree tree_divide(tree_pool *pool, tree left, tree right);
tree tree_negate(tree_pool *pool, tree argument);
tree tree_square_root(tree_pool *pool, tree argument);
tree tree_absolute(tree_pool *pool, tree argument);
/* The greater of the two, or the lesser, by way of an absolute value. */
tree tree_extreme(tree_pool *pool, tree left, tree right, bool is_maximum);
/* The denominator is positive. */
tree tree_power(tree_pool *pool, tree base, long numerator, long denominator);

double tree_value(const tree_pool *pool, tree of);
/* Whether it is written as this digit, so that no rounding is involved. */
bool tree_is_digit(const tree_pool *pool, tree of, char digit);

#endif
