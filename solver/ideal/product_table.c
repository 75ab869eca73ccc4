#include "solver/ideal/product_table.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/linalg/matrix.h"

enum { LEAST_MEAN_LINE = 3 };

static void begin_lines(line_layout *layout, size_t most) {
    layout->least = memset(array_new(most, sizeof(uint32_t)), 0xFF, most * sizeof(uint32_t));
    layout->greatest = array_zeroed(most, sizeof(uint32_t));
}

static void widen_line(line_layout *layout, uint32_t line, uint32_t least, uint32_t greatest) {
    layout->least[line] = FLINT_MIN(layout->least[line], least);
    layout->greatest[line] = FLINT_MAX(layout->greatest[line], greatest);
}

static void end_lines(line_layout *layout) {
    layout->starts = array_new(layout->heads.count + 1, sizeof(uint32_t));
    for (size_t line = 0; line < layout->heads.count; line++) {
        layout->starts[line] = (uint32_t)layout->width;
        layout->width += layout->greatest[line] - layout->least[line] + 1;
    }
    layout->starts[layout->heads.count] = (uint32_t)layout->width;
}

static uint32_t place_of(const line_layout *layout, uint32_t line, uint32_t power) {
    return layout->starts[line] + power - layout->least[line];
}

static line_layout layout_of(const monomial_list *list, monomial_table *table) {
    const size_t last = table->variables - 1;
    line_layout layout = {.lines = array_new(list->count, sizeof(uint32_t)),
                          .places = array_new(list->count, sizeof(uint32_t))};
    begin_lines(&layout, list->count);
    ulong exponents[table->variables];
    for (size_t i = 0; i < list->count; i++) {
        monomial head = list->items[i];
        const uint32_t power = layout.places[i] = monomial_exponent(table, head, last);
        if (power > 0) {
            monomial_to_exponents(exponents, table, head);
            exponents[last] = 0;
            head = monomial_from_exponents(table, exponents);
        }
        layout.lines[i] = monomial_list_insert(&layout.heads, head);
        widen_line(&layout, layout.lines[i], power, power);
    }
    end_lines(&layout);
    for (size_t i = 0; i < list->count; i++)
        layout.places[i] = place_of(&layout, layout.lines[i], layout.places[i]);
    return layout;
}

static void layout_clear(line_layout *layout) {
    monomial_list_clear(&layout->heads);
    flint_free(layout->least);
    flint_free(layout->greatest);
    flint_free(layout->starts);
    flint_free(layout->lines);
    flint_free(layout->places);
}

/* Leaves the line of each product in the table. */
static line_layout multiply_lines(const product_table *self, monomial_table *table) {
    const line_layout *a = &self->first, *b = &self->second;
    line_layout result = {0};
    for (size_t i = 0; i < a->heads.count; i++) {
        uint32_t *row = self->table + i * self->stride;
        monomials_multiply(row, table, b->heads.items, b->heads.count, a->heads.items[i]);
        for (size_t j = 0; j < b->heads.count; j++)
            row[j] = monomial_list_insert(&result.heads, row[j]);
    }
    begin_lines(&result, result.heads.count);
    for (size_t i = 0; i < a->heads.count; i++)
        for (size_t j = 0; j < b->heads.count; j++)
            widen_line(&result, self->table[i * self->stride + j], a->least[i] + b->least[j],
                       a->greatest[i] + b->greatest[j]);
    end_lines(&result);
    return result;
}

/* Backwards, since a row that goes by places grows. */
static void place_products(const product_table *self, const line_layout *result) {
    const line_layout *a = &self->first, *b = &self->second;
    for (size_t i = 0; i < a->heads.count; i++) {
        uint32_t *row = self->table + i * self->stride;
        for (size_t j = b->heads.count; j-- > 0;) {
            const uint32_t start = place_of(result, row[j], a->least[i] + b->least[j]);
            if (!self->by_places)
                row[j] = start;
            for (uint32_t t = b->starts[j]; self->by_places && t < b->starts[j + 1]; t++)
                row[t] = start + (t - b->starts[j]);
        }
    }
}

/* Returns their places. Past the degree limit monomials are void, and may coincide. */
static uint32_t *list_products(monomial_list *products, monomial_table *table,
                               const line_layout *layout) {
    monomial *placed = array_new(layout->width, sizeof *placed), *next = placed;
    ulong exponents[table->variables];
    for (size_t line = 0; line < layout->heads.count; line++) {
        monomial_to_exponents(exponents, table, layout->heads.items[line]);
        for (uint32_t power = layout->least[line]; power <= layout->greatest[line]; power++) {
            exponents[table->variables - 1] = power;
            *next++ =
                power > 0 ? monomial_from_exponents(table, exponents) : layout->heads.items[line];
        }
    }
    monomial_list_insert_all(products, placed, layout->width);
    monomial_list_sort_decreasing(products, table);
    uint32_t *places = array_new(products->count, sizeof *places);
    for (uint32_t place = 0; place < layout->width; place++)
        places[monomial_list_place(products, placed[place])] = place;
    flint_free(placed);
    return places;
}

void product_table_init(product_table *result, monomial_list *products, monomial_table *table,
                        const monomial_list *first, const monomial_list *second) {
    *result = (product_table){.first = layout_of(first, table), .second = layout_of(second, table)};
    const size_t lines = result->second.heads.count, width = result->second.width;
    result->by_places = width < LEAST_MEAN_LINE * lines;
    result->stride = result->by_places ? width : lines;
    result->table = array_new(result->first.heads.count * result->stride, sizeof(uint32_t));
    line_layout layout = multiply_lines(result, table);
    place_products(result, &layout);
    result->width = layout.width;
    result->places = list_products(products, table, &layout);
    layout_clear(&layout);
}

void product_table_clear(product_table *products) {
    layout_clear(&products->first);
    layout_clear(&products->second);
    flint_free(products->table);
    flint_free(products->places);
}

WIDEST_VECTORS static void add_lines(uint64_t *sums, const uint32_t *places,
                                     const line_layout *layout, const residue *terms) {
    for (size_t line = 0; line < layout->heads.count; line++) {
        uint64_t *sum = sums + places[line];
        const residue *own = terms + layout->starts[line];
        const size_t length = layout->starts[line + 1] - layout->starts[line];
#pragma omp simd
        for (size_t t = 0; t < length; t++)
            sum[t] += own[t];
    }
}

void product_table_add(uint64_t *sums, const product_table *products, size_t i,
                       const residue *terms) {
    const uint32_t line = products->first.lines[i];
    const uint32_t *places = products->table + line * products->stride;
    sums += products->first.places[i] - products->first.starts[line];
    if (!products->by_places) {
        add_lines(sums, places, &products->second, terms);
        return;
    }
    for (size_t t = 0, width = products->stride; t < width; t++)
        sums[places[t]] += terms[t];
}
