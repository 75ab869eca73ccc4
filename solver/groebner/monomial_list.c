#include "solver/groebner/monomial_list.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

/* Picking a list out of its sorted table costs so much less, for each monomial, than sorting it. */
enum { SIFTED_PER_SORTED = 24 };

uint32_t monomial_list_append(monomial_list *list, monomial m) {
    ASSERT_COSTLY(monomial_list_place(list, m) == NO_INDEX);
    size_t known = list->place_capacity;
    if (m >= known) {
        list->places = array_reserve(list->places, &list->place_capacity, m + 1, sizeof(uint32_t));
        memset(list->places + known, 0xFF, (list->place_capacity - known) * sizeof(uint32_t));
    }
    list->items = array_reserve(list->items, &list->capacity, list->count + 1, sizeof m);
    list->items[list->count] = m;
    return list->places[m] = (uint32_t)list->count++;
}

void monomial_list_insert_all(monomial_list *list, const monomial *items, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const monomial_list known = *list;
        while (i < count && monomial_list_place(&known, items[i]) != NO_INDEX)
            i++;
        if (i < count)
            monomial_list_append(list, items[i]);
    }
}

void monomial_list_sort_decreasing(monomial_list *list, monomial_table *table) {
    if (list->count * SIFTED_PER_SORTED > table->count &&
        list->count * 2 > table->count - table->sorted_count) {
        const monomial *all = monomial_table_increasing(table);
        for (size_t left = list->count; left > 0; all++)
            if (monomial_list_place(list, *all) != NO_INDEX)
                list->items[--left] = *all;
    } else {
        monomials_sort_decreasing(list->items, list->count, table);
    }
    for (uint32_t place = 0; place < list->count; place++)
        list->places[list->items[place]] = place;
}

void monomial_list_truncate(monomial_list *list, size_t count) {
    while (list->count > count)
        list->places[list->items[--list->count]] = NO_INDEX;
}

void monomial_list_clear(monomial_list *list) {
    flint_free(list->items);
    flint_free(list->places);
    *list = (monomial_list){0};
}
