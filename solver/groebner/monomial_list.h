/* Lists and sets of monomials. Zero-initialise them. */
#ifndef CRITD_SOLVER_GROEBNER_MONOMIAL_LIST_H
#define CRITD_SOLVER_GROEBNER_MONOMIAL_LIST_H

#include "solver/groebner/monomial.h"

/* Distinct monomials, each of which knows its place. */
typedef struct {
    monomial *items;
    size_t count, capacity;
    uint32_t *places; /* by monomial */
    size_t place_capacity;
} monomial_list;

/* NO_INDEX if `m` is not in the list. */
static inline uint32_t monomial_list_place(const monomial_list *list, monomial m) {
    return m < list->place_capacity ? list->places[m] : NO_INDEX;
}

uint32_t monomial_list_append(monomial_list *list, monomial m);

/* The place of `m`, which is appended if it is new. */
static inline uint32_t monomial_list_insert(monomial_list *list, monomial m) {
    uint32_t place = monomial_list_place(list, m);
    return place != NO_INDEX ? place : monomial_list_append(list, m);
}

void monomial_list_insert_all(monomial_list *list, const monomial *items, size_t count);

void monomial_list_sort_decreasing(monomial_list *list, monomial_table *table);
void monomial_list_truncate(monomial_list *list, size_t count);
void monomial_list_clear(monomial_list *list);

#endif
