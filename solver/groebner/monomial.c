#include "solver/groebner/monomial.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

enum {
    FIRST_CAPACITY = 128,
    /* Past these, hashing a product is cheaper than stepping to it, in time or in memory. */
    MOST_STEPS = 16,
    MOST_STEPPED_VARIABLES = 24,
    LIST_STEPS_PER_STEP = 4, /* a whole list takes a step for so much less an item */
};

static const uint64_t DEGREE_UNIT = UINT64_C(1) << 48;

static uint64_t variable_unit(const monomial_table *table, size_t variable, size_t *word) {
    size_t field = table->variables - variable;
    *word = field / 4;
    return DEGREE_UNIT >> (16 * (field % 4));
}

static inline uint64_t *draft(monomial_table *table) {
    return table->packed + table->count * table->words;
}

/* The slot that holds `packed`, or the empty one where it belongs. */
static inline monomial *find_slot(const monomial_table *table, const uint64_t *packed) {
    const size_t words = table->words, last_slot = 2 * table->capacity - 1;
    uint64_t hash = 0;
    for (size_t w = 0; w < words; w++) {
        hash = (hash ^ packed[w]) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 32;
    }
    for (size_t slot = (hash * UINT64_C(0xBF58476D1CE4E5B9)) >> 32;; slot++) {
        monomial *found = table->slots + (slot & last_slot);
        if (*found == NO_INDEX)
            return found;
        uint64_t difference = 0;
        for (size_t w = 0; w < words; w++)
            difference |= table->packed[*found * words + w] ^ packed[w];
        if (difference == 0)
            return found;
    }
}

static void set_capacity(monomial_table *table, size_t capacity) {
    ASSERT(capacity < NO_INDEX);
    table->capacity = capacity;
    table->packed = array_resize(table->packed, (capacity + 1) * table->words, sizeof(uint64_t));
    table->masks = array_resize(table->masks, capacity, sizeof(uint64_t));
    for (size_t v = 0; v <= table->variables; v++) {
        monomial *known = table->steps[v];
        if (known != NULL)
            table->steps[v] =
                memcpy(array_zeroed(capacity, sizeof *known), known, table->count * sizeof *known);
        flint_free(known);
    }
    flint_free(table->slots);
    table->slots = array_new(2 * capacity, sizeof(monomial));
    memset(table->slots, 0xFF, 2 * capacity * sizeof(monomial));
    for (monomial m = 0; m < table->count; m++)
        *find_slot(table, monomial_words(table, m)) = m;
}

/* Each variable's exponent in unary, in its share of the bits. */
static uint64_t divisibility_mask(const monomial_table *table, const uint64_t *packed) {
    size_t share = FLINT_MAX(1, 64 / FLINT_MAX(2, table->variables));
    uint64_t mask = 0;
    for (size_t v = 0; v < table->variables; v++) {
        size_t ones = FLINT_MIN(share, packed_exponent(table, packed, v));
        mask |= ((UINT64_C(1) << ones) - 1) << (v * share % 64);
    }
    return mask;
}

static monomial store_draft(monomial_table *table, monomial *slot) {
    if (draft(table)[0] >> 48 > MONOMIAL_MAX_DEGREE) {
        table->overflowed = true;
        return MONOMIAL_ONE;
    }
    table->masks[table->count] = divisibility_mask(table, draft(table));
    monomial stored = *slot = (monomial)table->count++;
    if (table->count == table->capacity)
        set_capacity(table, 2 * table->capacity);
    return stored;
}

static inline monomial intern_draft(monomial_table *table) {
    monomial *slot = find_slot(table, draft(table));
    return *slot != NO_INDEX ? *slot : store_draft(table, slot);
}

static void draft_one(monomial_table *table) {
    memset(draft(table), 0, table->words * sizeof(uint64_t));
}

static void draft_raise(monomial_table *table, size_t variable, ulong exponent) {
    if (exponent > MONOMIAL_MAX_DEGREE - (draft(table)[0] >> 48)) {
        table->overflowed = true;
        return;
    }
    size_t word = 0;
    uint64_t unit = variable_unit(table, variable, &word);
    draft(table)[word] += exponent * unit;
    draft(table)[0] += exponent * DEGREE_UNIT;
}

monomial_table *monomial_table_new(size_t variables, term_order order) {
    monomial_table *table = array_new(1, sizeof *table);
    *table = (monomial_table){.variables = variables,
                              .words = variables / 4 + 1,
                              .order = order,
                              .steps = array_zeroed(variables + 1, sizeof(monomial *))};
    set_capacity(table, FIRST_CAPACITY);
    draft_one(table);
    intern_draft(table);
    return table;
}

void monomial_table_free(monomial_table *table) {
    flint_free(table->packed);
    flint_free(table->masks);
    for (size_t v = 0; v <= table->variables; v++)
        flint_free(table->steps[v]);
    flint_free(table->steps);
    flint_free(table->increasing);
    flint_free(table->slots);
    flint_free(table);
}

bool monomial_is_next(const monomial_table *table, monomial m, monomial before) {
    if (table->variables < (table->order == ORDER_ELIMINATE_LAST ? 3 : 2))
        return false;
    size_t first_word = 0, second_word = 0;
    uint64_t first = variable_unit(table, 0, &first_word),
             second = variable_unit(table, 1, &second_word);
    for (size_t w = 0; w < table->words; w++)
        if (monomial_words(table, m)[w] + (w == first_word ? first : 0) !=
            monomial_words(table, before)[w] + (w == second_word ? second : 0))
            return false;
    return true;
}

bool monomial_lex_greater(const monomial_table *table, monomial a, monomial b) {
    for (size_t v = 0; v < table->variables; v++)
        if (monomial_exponent(table, a, v) != monomial_exponent(table, b, v))
            return monomial_exponent(table, a, v) > monomial_exponent(table, b, v);
    return false;
}

size_t monomial_last_variable(const monomial_table *table, monomial m) {
    size_t variable = table->variables - 1;
    while (variable > 0 && monomial_exponent(table, m, variable) == 0)
        variable--;
    return variable;
}

monomial monomial_from_exponents(monomial_table *table, const ulong *exponents) {
    draft_one(table);
    for (size_t v = 0; v < table->variables; v++)
        draft_raise(table, v, exponents[v]);
    return intern_draft(table);
}

void monomial_to_exponents(ulong *exponents, const monomial_table *table, monomial m) {
    for (size_t v = 0; v < table->variables; v++)
        exponents[v] = monomial_exponent(table, m, v);
}

monomial monomial_of_variable(monomial_table *table, size_t variable) {
    draft_one(table);
    draft_raise(table, variable, 1);
    return intern_draft(table);
}

monomial monomial_import(monomial_table *table, const monomial_table *from, monomial m) {
    draft_one(table);
    for (size_t v = 0; v < FLINT_MIN(table->variables, from->variables); v++)
        draft_raise(table, v, monomial_exponent(from, m, v));
    return intern_draft(table);
}

monomial monomial_multiply(monomial_table *table, monomial a, monomial b) {
    const uint64_t *x = monomial_words(table, a), *y = monomial_words(table, b);
    uint64_t *result = draft(table);
    for (size_t w = 0, words = table->words; w < words; w++)
        result[w] = x[w] + y[w];
    return intern_draft(table);
}

static inline const monomial *steps_of(monomial_table *table, size_t kind) {
    if (table->steps[kind] == NULL)
        table->steps[kind] = array_zeroed(table->capacity, sizeof(monomial));
    return table->steps[kind];
}

monomial monomial_next(monomial_table *table, monomial m) {
    ASSERT_COSTLY(table->overflowed || monomial_exponent(table, m, 0) > 0);
    monomial next = steps_of(table, table->variables)[m];
    if (next != MONOMIAL_ONE)
        return next;
    size_t word = 0;
    memcpy(draft(table), monomial_words(table, m), table->words * sizeof(uint64_t));
    uint64_t unit = variable_unit(table, 0, &word);
    draft(table)[word] -= unit;
    unit = variable_unit(table, 1, &word);
    draft(table)[word] += unit;
    next = intern_draft(table);
    table->steps[table->variables][m] = next;
    return next;
}

static inline monomial step(monomial_table *table, monomial m, size_t variable) {
    monomial product = steps_of(table, variable)[m];
    if (product == MONOMIAL_ONE) {
        size_t word = 0;
        uint64_t unit = variable_unit(table, variable, &word), *result = draft(table);
        for (size_t w = 0; w < table->words; w++)
            result[w] = monomial_words(table, m)[w] + (w == word ? unit : 0);
        result[0] += DEGREE_UNIT;
        product = intern_draft(table);
        table->steps[variable][m] = product;
    }
    return product;
}

void monomials_times_variable(monomial *products, monomial_table *table, const monomial *items,
                              size_t count, size_t variable) {
    if (table->variables > MOST_STEPPED_VARIABLES) {
        monomials_multiply(products, table, items, count, monomial_of_variable(table, variable));
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const monomial *known = steps_of(table, variable);
        for (monomial product = 0; i < count && (product = known[items[i]]) != MONOMIAL_ONE; i++)
            products[i] = product;
        if (i < count)
            products[i] = step(table, items[i], variable);
    }
}

/* `m` times `factor`, a variable at a time. */
static monomial step_by(monomial_table *table, monomial m, monomial factor) {
    uint32_t left = monomial_degree(table, factor);
    for (size_t v = table->variables; left > 0;)
        for (uint32_t e = monomial_exponent(table, factor, --v); e > 0; e--, left--)
            m = step(table, m, v);
    return m;
}

void monomials_multiply(monomial *products, monomial_table *table, const monomial *items,
                        size_t count, monomial multiplier) {
    const uint32_t most_steps = table->variables <= MOST_STEPPED_VARIABLES ? MOST_STEPS : 0;
    const uint32_t degree = monomial_degree(table, multiplier);
    if (degree == 0 || count == 0) {
        memmove(products, items, count * sizeof *items);
    } else if (degree >
               FLINT_MIN(most_steps, LIST_STEPS_PER_STEP * monomial_degree(table, *items))) {
        for (size_t i = 0; i < count; i++)
            products[i] = monomial_degree(table, items[i]) * LIST_STEPS_PER_STEP <= most_steps
                              ? step_by(table, multiplier, items[i])
                              : monomial_multiply(table, items[i], multiplier);
    } else {
        for (size_t v = table->variables; v-- > 0;)
            for (uint32_t left = monomial_exponent(table, multiplier, v); left > 0; left--) {
                monomials_times_variable(products, table, items, count, v);
                items = products;
            }
    }
}

monomial monomial_divide(monomial_table *table, monomial m, monomial divisor) {
    ASSERT_COSTLY(table->overflowed || monomial_divides(table, divisor, m));
    for (size_t w = 0; w < table->words; w++)
        draft(table)[w] = monomial_words(table, m)[w] - monomial_words(table, divisor)[w];
    return intern_draft(table);
}

monomial monomial_find_divided(monomial_table *table, monomial m, size_t variable) {
    size_t word = 0;
    uint64_t unit = variable_unit(table, variable, &word);
    memcpy(draft(table), monomial_words(table, m), table->words * sizeof(uint64_t));
    draft(table)[word] -= unit;
    draft(table)[0] -= DEGREE_UNIT;
    return *find_slot(table, draft(table));
}

void packed_lcm(uint64_t *packed, const monomial_table *table, monomial a, monomial b) {
    const uint64_t top_bits = UINT64_C(0x8000800080008000), ones = UINT64_C(0x0001000100010001);
    const uint64_t *x = monomial_words(table, a), *y = monomial_words(table, b);
    uint64_t sums = 0;
    for (size_t w = 0; w < table->words; w++) {
        uint64_t x_is_larger = ((((x[w] | top_bits) - y[w]) & top_bits) >> 15) * 0xFFFF;
        packed[w] = (x[w] & x_is_larger) | (y[w] & ~x_is_larger);
        if (w == 0)
            packed[0] &= DEGREE_UNIT - 1;
        sums += packed[w];
    }
    /* The product gathers the four fields' sum at the top. */
    packed[0] |= (sums * ones) & ~(DEGREE_UNIT - 1);
}

monomial monomial_lcm(monomial_table *table, monomial a, monomial b) {
    packed_lcm(draft(table), table, a, b);
    return intern_draft(table);
}

monomial *monomials_pick(const monomial *from, const uint32_t *places, size_t count) {
    monomial *picked = array_new(count, sizeof *picked);
    for (size_t i = 0; i < count; i++)
        picked[i] = from[places[i]];
    return picked;
}

monomial *monomials_import(monomial_table *table, const monomial_table *from, const monomial *items,
                           size_t count) {
    monomial *imported = array_new(count, sizeof *imported);
    for (size_t i = 0; i < count; i++)
        imported[i] = monomial_import(table, from, items[i]);
    return imported;
}

static void merge_sort(monomial *items, monomial *spare, size_t count,
                       const monomial_table *table) {
    size_t half = count / 2;
    if (half == 0)
        return;
    merge_sort(items, spare, half, table);
    merge_sort(items + half, spare, count - half, table);
    if (monomial_greater(table, items[half - 1], items[half]))
        return;
    memcpy(spare, items, half * sizeof *items);
    for (size_t left = 0, right = half, out = 0; left < half; out++) {
        bool take_right = right < count && monomial_greater(table, items[right], spare[left]);
        items[out] = take_right ? items[right++] : spare[left++];
    }
}

void monomials_sort_decreasing(monomial *items, size_t count, const monomial_table *table) {
    monomial *spare = array_new(count / 2, sizeof *spare);
    merge_sort(items, spare, count, table);
    flint_free(spare);
}

/* How many of the increasing `items` are below `m`. Quickest if that is nearly all of them. */
static size_t count_below(const monomial *items, size_t count, const monomial_table *table,
                          monomial m) {
    size_t low = 0;
    for (size_t stride = 1; low < count; stride *= 2) {
        size_t tried = count - FLINT_MIN(stride, (count - low + 1) / 2);
        if (monomial_greater(table, m, items[tried]))
            low = tried + 1, stride = count;
        else
            count = tried, stride = FLINT_MIN(stride, count);
    }
    return low;
}

const monomial *monomial_table_increasing(monomial_table *table) {
    size_t old = table->sorted_count, count = table->count - old;
    monomial *added = array_new(count, sizeof *added);
    for (size_t i = 0; i < count; i++)
        added[i] = (monomial)(old + i);
    monomials_sort_decreasing(added, count, table);
    monomial *all = table->increasing = array_resize(table->increasing, table->count, sizeof *all);
    for (size_t i = 0; i < count; i++) {
        size_t below = count_below(all, old, table, added[i]);
        memmove(all + below + count - i, all + below, (old - below) * sizeof *all);
        all[below + count - i - 1] = added[i];
        old = below;
    }
    table->sorted_count = table->count;
    flint_free(added);
    return all;
}

size_t monomials_count_from(const monomial *items, size_t count, const monomial_table *table,
                            monomial m) {
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (monomial_greater(table, m, items[middle]))
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}
