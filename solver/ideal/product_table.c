#include "solver/ideal/product_table.h"

#include "solver/base/memory.h"

/* Adds the rest of each run to a list of the runs' first monomials. */
static void complete_runs(monomial_list *products, monomial_table *table, const monomial *heads,
                          size_t multipliers, const poly_block *second) {
    const size_t count = products->count;
    uint32_t *longest = array_zeroed(count, sizeof *longest);
    for (size_t i = 0; i < multipliers; i++)
        for (uint32_t run = 0; run < second->run_count; run++) {
            uint32_t *length = longest + monomial_list_place(products, *heads++);
            *length = FLINT_MAX(*length, block_run_length(second, run));
        }
    for (size_t i = 0; i < count; i++) {
        monomial m = products->items[i];
        for (uint32_t left = longest[i]; left > 1 && !table->overflowed; left--) {
            m = monomial_next(table, m);
            uint32_t place = monomial_list_insert(products, m);
            if (place < count && longest[place] >= left - 1)
                break;
        }
    }
    flint_free(longest);
}

void product_table_init(product_table *result, monomial_list *products, monomial_table *table,
                        const monomial_list *first, const monomial_list *second) {
    result->second = block_new(NULL, 0, second->items, second->count, table);
    const size_t runs = result->second.run_count, count = first->count * runs;
    monomial *heads = array_new(runs, sizeof *heads);
    for (uint32_t run = 0; run < runs; run++)
        heads[run] = second->items[block_run_start(&result->second, run)];
    uint32_t *places = result->places = array_new(count, sizeof *places);
    for (size_t i = 0; i < first->count; i++)
        monomials_multiply(places + i * runs, table, heads, runs, first->items[i]);
    flint_free(heads);
    monomial_list_insert_all(products, places, count);
    if (result->second.run_starts != NULL)
        complete_runs(products, table, places, first->count, &result->second);
    monomial_list_sort_decreasing(products, table);
    for (size_t i = 0; i < count; i++)
        places[i] = monomial_list_place(products, places[i]);
    /* Past the degree limit products are void, and a run could reach beyond the list. */
    if (table->overflowed)
        result->second.run_count = 0;
}

void product_table_clear(product_table *products) {
    flint_free(products->second.coefficients);
    block_clear_shape(&products->second);
    flint_free(products->places);
}

void product_table_add(uint64_t *sums, const product_table *products, size_t i,
                       const residue *terms) {
    const size_t runs = products->second.run_count;
    const uint32_t *places = products->places + i * runs, *starts = products->second.run_starts;
    for (size_t t = 0; starts == NULL && t < runs; t++)
        sums[places[t]] += terms[t];
    for (size_t run = 0; starts != NULL && run < runs; run++) {
        uint64_t *sum = sums + places[run];
        for (size_t t = starts[run], end = starts[run + 1]; t < end; t++)
            *sum++ += terms[t];
    }
}
