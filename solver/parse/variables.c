#include "solver/parse/variables.h"

#include <stdlib.h>
#include <string.h>

#include "solver/parse/characters.h"
#include "solver/parse/lexer.h"

_Static_assert(VARIABLE_SLOTS >= 2 * LIMIT_VARIABLES, "the hash table must stay half empty");

/* The slot that holds the name, or the empty one where it belongs. */
static size_t slot_of(const variable_table *table, const char *name, size_t length) {
    size_t slot = 0;
    for (size_t i = 0; i < length; i++)
        slot = (slot + (unsigned char)name[i]) * 0x9E3779B97F4A7C15U;
    for (slot >>= 32;; slot++) {
        slot %= VARIABLE_SLOTS;
        if (table->slots[slot] == 0)
            return slot;
        const char *held = table->names[table->slots[slot] - 1];
        size_t same = 0;
        while (same < length && held[same] == name[same])
            same++;
        if (same == length && held[length] == '\0')
            return slot;
    }
}

static void enter(variable_table *table, slong index) {
    const char *name = table->names[index];
    size_t length = strlen(name);
    *(length == 1 ? table->letters + (unsigned char)*name
                  : table->slots + slot_of(table, name, length)) = (unsigned short)(index + 1);
}

void variables_clear(variable_table *table) {
    for (slong i = 0; i < table->count; i++)
        flint_free(table->names[i]);
}

slong variables_find_hashed(const variable_table *table, const char *name, size_t length) {
    return (slong)table->slots[slot_of(table, name, length)] - 1;
}

bool variables_add(variable_table *table, const char *name, critd_error *error) {
    if (table->count == LIMIT_VARIABLES)
        return error_set(error, "too_large", "The problem is over the limit of %d variables.",
                         LIMIT_VARIABLES);
    size_t size = strlen(name) + 1;
    table->names[table->count] = memcpy(flint_malloc(size), name, size);
    enter(table, table->count++);
    return true;
}

bool variables_add_numbered(variable_table *table, char stem, slong first, slong last,
                            critd_error *error) {
    for (slong i = first; i <= last; i++) {
        char name[LIMIT_NAME_BYTES];
        snprintf(name, sizeof name, "%c%ld", stem, i);
        if (!variables_add(table, name, error))
            return false;
    }
    return true;
}

bool variables_declare(variable_table *table, const char *typed, critd_error *error) {
    lexer reader = lexer_start(typed);
    token name, rest;
    if (!lexer_next(&name, &reader, error) || name.kind != TOKEN_NAME ||
        !lexer_next(&rest, &reader, error) || rest.kind != TOKEN_END)
        return error_set(error, "invalid_value",
                         "A variable is a letter followed by letters, digits and underscores, "
                         "with a limit of %d bytes; this is not one: \"%s\".",
                         LIMIT_NAME_BYTES, typed);
    if (variables_find(table, name.name, strlen(name.name)) >= 0)
        return error_set(error, "invalid_value", "The variable %s is listed twice.", name.name);
    return variables_add(table, name.name, error);
}

/* Compares the numbers at two texts by value, and steps past them. */
static int compare_numbers(const char **left, const char **right) {
    *left += strspn(*left, "0");
    *right += strspn(*right, "0");
    size_t left_digits = strspn(*left, "0123456789"), right_digits = strspn(*right, "0123456789");
    if (left_digits != right_digits)
        return left_digits < right_digits ? -1 : 1;
    int order = strncmp(*left, *right, left_digits);
    *left += left_digits;
    *right += right_digits;
    return order;
}

static int compare_naturally(const void *first, const void *second) {
    const char *left_name = *(char *const *)first, *right_name = *(char *const *)second;
    const char *left = left_name, *right = right_name;
    int order = 0;
    while (order == 0 && (*left != '\0' || *right != '\0')) {
        if (character_is_digit(*left) && character_is_digit(*right))
            order = compare_numbers(&left, &right);
        else
            order = (unsigned char)*left++ - (unsigned char)*right++;
    }
    return order != 0 ? order : strcmp(left_name, right_name);
}

static void enter_all(variable_table *table) {
    memset(table->slots, 0, sizeof table->slots);
    memset(table->letters, 0, sizeof table->letters);
    for (slong i = 0; i < table->count; i++)
        enter(table, i);
}

void variables_remove(variable_table *table, const variable_table *other) {
    slong kept = 0;
    for (slong i = 0; i < table->count; i++) {
        char *name = table->names[i];
        if (variables_find(other, name, strlen(name)) < 0)
            table->names[kept++] = name;
        else
            flint_free(name);
    }
    table->count = kept;
    enter_all(table);
}

void variables_sort(variable_table *table) {
    qsort(table->names, table->count, sizeof *table->names, compare_naturally);
    enter_all(table);
}

name_product variables_split(const variable_table *table, const char *name) {
    /* For the name from each position on: its readings, and the first variable of one. */
    int readings[LIMIT_NAME_BYTES + 1] = {0};
    short first[LIMIT_NAME_BYTES + 1] = {0};
    size_t length = strlen(name);
    readings[length] = 1;
    for (size_t start = length; start-- > 0;) {
        for (size_t end = start + 1; end <= length && end - start < length; end++) {
            slong index = readings[end] > 0 ? variables_find(table, name + start, end - start) : -1;
            if (index >= 0) {
                readings[start] = FLINT_MIN(readings[start] + readings[end], 2);
                first[start] = (short)index;
            }
        }
    }
    name_product product = {.readings = readings[0]};
    for (size_t at = 0; product.readings > 0 && at < length; at += strlen(table->names[first[at]]))
        product.factors[product.count++] = first[at];
    return product;
}

void variables_product_text(char *out, const variable_table *table, const name_product *product) {
    for (int i = 0; i < product->count; i++)
        out = stpcpy(stpcpy(out, i > 0 ? "*" : ""), table->names[product->factors[i]]);
}
