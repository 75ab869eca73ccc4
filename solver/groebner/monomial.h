/* Monomials as indices into a table that holds each of them once. */
#ifndef CRITD_SOLVER_GROEBNER_MONOMIAL_H
#define CRITD_SOLVER_GROEBNER_MONOMIAL_H

#include <stdbool.h>
#include <stdint.h>

#include "solver/base/flint_compat.h"

typedef uint32_t monomial;

#define MONOMIAL_ONE ((monomial)0)
#define NO_INDEX UINT32_MAX
#define MONOMIAL_MAX_DEGREE 32767

typedef enum {
    ORDER_GREVLEX,
    ORDER_ELIMINATE_LAST, /* by the last variable's exponent, then grevlex */
} term_order;

/* A monomial is packed in 16-bit fields, from the top of its first word: the degree, then the
 * exponents from the last variable to the first. The top bit of each field stays clear. */
typedef struct {
    size_t variables;
    size_t words;
    term_order order;
    bool overflowed; /* a monomial passed MONOMIAL_MAX_DEGREE: results since then are void */
    size_t count, capacity;
    uint64_t *packed; /* has room for one more, where a monomial is built before it is looked up */
    uint64_t *masks;  /* if a divides b, the bits of a's mask are among b's */
    monomial *slots;  /* twice `capacity`, open addressing */
    /* For each variable, NULL or each monomial times it; then each monomial's next. An entry that
     * is not known yet is MONOMIAL_ONE. */
    monomial **steps;
    monomial *increasing; /* the first `sorted_count` monomials */
    size_t sorted_count;
} monomial_table;

monomial_table *monomial_table_new(size_t variables, term_order order);
void monomial_table_free(monomial_table *table);

static inline const uint64_t *monomial_words(const monomial_table *table, monomial m) {
    return table->packed + m * table->words;
}

static inline uint32_t monomial_degree(const monomial_table *table, monomial m) {
    return (uint32_t)(monomial_words(table, m)[0] >> 48);
}

static inline uint32_t packed_exponent(const monomial_table *table, const uint64_t *packed,
                                       size_t variable) {
    size_t field = table->variables - variable;
    return (packed[field / 4] >> (48 - 16 * (field % 4))) & 0xFFFF;
}

static inline uint32_t monomial_exponent(const monomial_table *table, monomial m, size_t variable) {
    return packed_exponent(table, monomial_words(table, m), variable);
}

static inline bool packed_divides(const uint64_t *divisor, const uint64_t *multiple, size_t words) {
    const uint64_t top_bits = UINT64_C(0x8000800080008000);
    for (size_t w = 0; w < words; w++)
        if ((((multiple[w] | top_bits) - divisor[w]) & top_bits) != top_bits)
            return false;
    return true;
}

static inline bool monomial_divides(const monomial_table *table, monomial divisor, monomial m) {
    return (table->masks[divisor] & ~table->masks[m]) == 0 &&
           packed_divides(monomial_words(table, divisor), monomial_words(table, m), table->words);
}

/* In the table's order. */
static inline bool monomial_greater(const monomial_table *table, monomial a, monomial b) {
    const uint64_t *x = monomial_words(table, a), *y = monomial_words(table, b);
    if (table->order == ORDER_ELIMINATE_LAST && (uint16_t)((x[0] ^ y[0]) >> 32) != 0)
        return (uint16_t)(x[0] >> 32) > (uint16_t)(y[0] >> 32);
    if ((x[0] ^ y[0]) >> 48 != 0)
        return x[0] > y[0];
    for (size_t w = 0; w < table->words; w++)
        if (x[w] != y[w])
            return x[w] < y[w];
    return false;
}

/* Whether `m` is `before` with one factor of the first variable changed to the second. No monomial
 * lies between two such, and the same holds for their multiples. */
bool monomial_is_next(const monomial_table *table, monomial m, monomial before);

/* The one that is next after `m`, in which the first variable occurs. */
monomial monomial_next(monomial_table *table, monomial m);

bool monomial_lex_greater(const monomial_table *table, monomial a, monomial b);

/* The last variable that occurs in `m`; the first variable for 1. */
size_t monomial_last_variable(const monomial_table *table, monomial m);

monomial monomial_from_exponents(monomial_table *table, const ulong *exponents);
void monomial_to_exponents(ulong *exponents, const monomial_table *table, monomial m);
monomial monomial_of_variable(monomial_table *table, size_t variable);
monomial monomial_multiply(monomial_table *table, monomial a, monomial b);
/* Quicker than one at a time. `products` may be `items`. */
void monomials_multiply(monomial *products, monomial_table *table, const monomial *items,
                        size_t count, monomial multiplier);
void monomials_times_variable(monomial *products, monomial_table *table, const monomial *items,
                              size_t count, size_t variable);
monomial monomial_divide(monomial_table *table, monomial m, monomial divisor);
monomial monomial_lcm(monomial_table *table, monomial a, monomial b);

/* Writes lcm(a, b) to `packed` without storing it in the table. */
void packed_lcm(uint64_t *packed, const monomial_table *table, monomial a, monomial b);

/* m over one of its variables, or NO_INDEX if the table does not hold that. */
monomial monomial_find_divided(monomial_table *table, monomial m, size_t variable);

/* The same monomial in another table. Variables that only one of them has are last, and absent. */
monomial monomial_import(monomial_table *table, const monomial_table *from, monomial m);

/* These return a new array. */
monomial *monomials_pick(const monomial *from, const uint32_t *places, size_t count);
monomial *monomials_import(monomial_table *table, const monomial_table *from, const monomial *items,
                           size_t count);

void monomials_sort_decreasing(monomial *items, size_t count, const monomial_table *table);

/* All monomials of the table. Only those that are new since the last call have to be sorted. */
const monomial *monomial_table_increasing(monomial_table *table);

/* How many of the sorted `items` are at least `m`. */
size_t monomials_count_from(const monomial *items, size_t count, const monomial_table *table,
                            monomial m);

#endif
