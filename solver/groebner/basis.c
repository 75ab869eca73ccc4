#include "solver/groebner/basis.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

void basis_init(groebner_basis *basis, size_t variables, term_order order, residue p) {
    *basis = (groebner_basis){.mod = modulus_of(p), .table = monomial_table_new(variables, order)};
}

void basis_clear(groebner_basis *basis) {
    for (size_t b = 0; b < basis->block_count; b++) {
        flint_free(basis->blocks[b].coefficients);
        if (!basis->borrowed)
            block_clear_shape(basis->blocks + b);
    }
    flint_free(basis->blocks);
    if (!basis->borrowed && basis->table != NULL) {
        monomial_table_free(basis->table);
        flint_free(basis->elements);
        flint_free(basis->lead_masks);
        flint_free(basis->reducers);
        row_list_clear(&basis->skipped);
    }
    *basis = (groebner_basis){0};
}

uint32_t basis_add_block(groebner_basis *basis, const monomial *leads, size_t count,
                         const monomial *support, size_t width) {
    ASSERT(!basis->borrowed);
    poly_block block = block_new(leads, count, support, width, basis->table);
    basis->blocks =
        array_reserve(basis->blocks, &basis->block_capacity, basis->block_count + 1, sizeof block);
    basis->blocks[basis->block_count] = block;
    return (uint32_t)basis->block_count++;
}

void basis_drop_last_block(groebner_basis *basis) {
    poly_block *block = basis->blocks + --basis->block_count;
    flint_free(block->coefficients);
    block_clear_shape(block);
}

static reducer_note *note_of(groebner_basis *basis, monomial m) {
    size_t known = basis->reducer_capacity;
    if (m >= known) {
        basis->reducers = array_reserve(basis->reducers, &basis->reducer_capacity,
                                        basis->table->count, sizeof(reducer_note));
        for (size_t i = known; i < basis->reducer_capacity; i++)
            basis->reducers[i] = (reducer_note){.element = NO_INDEX};
    }
    return basis->reducers + m;
}

static void append_element(groebner_basis *basis, block_place place) {
    if (basis->count == basis->capacity) {
        basis->capacity = 2 * basis->capacity + 8;
        basis->elements = array_resize(basis->elements, basis->capacity, sizeof(basis_element));
        basis->lead_masks = array_resize(basis->lead_masks, basis->capacity, sizeof(uint64_t));
    }
    monomial lead = basis->blocks[place.block].leads[place.row];
    *note_of(basis, lead) = (reducer_note){.element = (uint32_t)basis->count};
    basis->lead_masks[basis->count] = basis->table->masks[lead];
    basis->elements[basis->count++] = (basis_element){.place = place, .lead = lead};
}

static void append_sorted(groebner_basis *basis, const block_place *places, size_t count,
                          bool increasing) {
    monomial_list leads = {0};
    for (size_t i = 0; i < count; i++)
        monomial_list_append(&leads, basis->blocks[places[i].block].leads[places[i].row]);
    monomial *sorted = array_copy(leads.items, count, sizeof *sorted);
    monomials_sort_decreasing(sorted, count, basis->table);
    for (size_t i = 0; i < count; i++) {
        monomial lead = sorted[increasing ? count - 1 - i : i];
        append_element(basis, places[monomial_list_place(&leads, lead)]);
    }
    flint_free(sorted);
    monomial_list_clear(&leads);
}

void basis_adopt_blocks(groebner_basis *basis, size_t first_block) {
    size_t count = 0, capacity = 0;
    block_place *places = NULL;
    for (size_t b = first_block; b < basis->block_count; b++)
        for (uint32_t row = 0; row < basis->blocks[b].count; row++) {
            places = array_reserve(places, &capacity, count + 1, sizeof *places);
            places[count++] = (block_place){(uint32_t)b, row};
        }
    append_sorted(basis, places, count, false);
    flint_free(places);
}

/* No lead divides another, nor a monomial of a tail. */
static bool is_interreduced(groebner_basis *basis) {
    for (size_t e = 0; e < basis->count; e++) {
        const basis_element element = basis->elements[e];
        for (size_t lower = 0; lower < e; lower++)
            if (monomial_divides(basis->table, basis->elements[lower].lead, element.lead))
                return false;
        const poly_block *block = basis->blocks + element.place.block;
        for (size_t c = 0; c < block->width; c++)
            if (block_row(block, element.place.row)[c] != 0 &&
                basis_reducer(basis, block->support[c]) != NO_INDEX)
                return false;
    }
    return true;
}

void basis_accept(groebner_basis *basis) {
    bool *used = array_zeroed(basis->block_count, sizeof *used);
    for (size_t e = 0; e < basis->count; e++)
        used[basis->elements[e].place.block] = true;
    for (size_t b = 0; b < basis->block_count; b++)
        if (!used[b]) {
            flint_free(basis->blocks[b].coefficients);
            basis->blocks[b].coefficients = NULL;
        }
    flint_free(used);
    basis->first_waiting_block = basis->block_count;
    row_list_clear(&basis->skipped);
    basis->skipped_work = 0;
}

void basis_tidy(groebner_basis *basis) {
    block_place *places = array_new(basis->count, sizeof *places);
    size_t count = 0;
    for (size_t e = 0; e < basis->count; e++)
        if (!basis->elements[e].redundant)
            places[count++] = basis->elements[e].place;
    basis->count = 0;
    for (size_t m = 0; m < basis->reducer_capacity; m++)
        basis->reducers[m] = (reducer_note){.element = NO_INDEX};
    append_sorted(basis, places, count, true);
    flint_free(places);
    ASSERT_COSTLY(is_interreduced(basis));
    if (!basis_is_unconfirmed(basis) || basis_is_unit(basis))
        basis_accept(basis);
}

static void import_block(groebner_basis *basis, const groebner_basis *from, const poly_block *block,
                         const uint32_t *rows, size_t count) {
    uint32_t start = block->width;
    monomial *leads = array_new(count, sizeof *leads);
    for (size_t i = 0; i < count; i++) {
        leads[i] = monomial_import(basis->table, from->table, block->leads[rows[i]]);
        start = FLINT_MIN(start, block->starts[rows[i]]);
    }
    size_t width = block->width - start;
    monomial *support = monomials_import(basis->table, from->table, block->support + start, width);
    uint32_t added = basis_add_block(basis, leads, count, support, width);
    for (size_t i = 0; i < count; i++)
        memcpy(block_row(basis->blocks + added, i), block_row(block, rows[i]) + start,
               width * sizeof(residue));
    flint_free(support);
    flint_free(leads);
}

void basis_import(groebner_basis *basis, const groebner_basis *from) {
    ASSERT(basis->block_count == 0 && basis->mod.p == from->mod.p);
    monomial_list wanted = {0};
    for (size_t e = 0; e < from->count; e++)
        if (monomial_last_variable(from->table, from->elements[e].lead) < basis->table->variables)
            monomial_list_append(&wanted, from->elements[e].lead);
    uint32_t *rows = array_new(from->count, sizeof *rows);
    for (size_t b = 0; b < from->block_count; b++) {
        /* A later block may hold the same lead with a reduced tail, so those come first. */
        const poly_block *block = from->blocks + (from->block_count - 1 - b);
        size_t count = 0;
        for (uint32_t row = 0; block->leads != NULL && row < block->count; row++)
            if (monomial_list_place(&wanted, block->leads[row]) != NO_INDEX) {
                wanted.places[block->leads[row]] = NO_INDEX;
                rows[count++] = row;
            }
        if (count > 0)
            import_block(basis, from, block, rows, count);
    }
    flint_free(rows);
    monomial_list_clear(&wanted);
    basis_adopt_blocks(basis, 0);
    basis_tidy(basis);
}

void basis_init_copy(groebner_basis *basis, const groebner_basis *from) {
    basis_init(basis, from->table->variables, from->table->order, from->mod.p);
    basis_import(basis, from);
}

static bool is_live(const groebner_basis *basis, uint32_t element) {
    return element != NO_INDEX && !basis->elements[element].redundant;
}

static uint32_t scan_for_reducer(const groebner_basis *basis, monomial m, uint32_t first) {
    const monomial_table *table = basis->table;
    const uint64_t absent = ~table->masks[m];
    uint32_t best = NO_INDEX;
    for (uint32_t e = first; e < basis->count; e++) {
        if ((basis->lead_masks[e] & absent) != 0)
            continue;
        monomial lead = basis->elements[e].lead;
        if (is_live(basis, e) && monomial_divides(table, lead, m) &&
            (best == NO_INDEX || monomial_lex_greater(table, lead, basis->elements[best].lead)))
            best = e;
    }
    return best;
}

/* The reducer already noted for `m` over its last variable, which saves most scans. */
static uint32_t inherited_reducer(groebner_basis *basis, monomial m) {
    if (m == MONOMIAL_ONE)
        return NO_INDEX;
    size_t variable = monomial_last_variable(basis->table, m);
    monomial parent = monomial_find_divided(basis->table, m, variable);
    return parent < basis->reducer_capacity ? basis->reducers[parent].element : NO_INDEX;
}

uint32_t basis_reducer(groebner_basis *basis, monomial m) {
    reducer_note *note = note_of(basis, m);
    if (is_live(basis, note->element))
        return note->element;
    if (note->element != NO_INDEX)
        note->scanned = 0;
    note->element = note->scanned == 0 ? inherited_reducer(basis, m) : NO_INDEX;
    if (!is_live(basis, note->element))
        note->element = scan_for_reducer(basis, m, note->scanned);
    if (note->element == NO_INDEX)
        note->scanned = (uint32_t)basis->count;
    else
        note->multiplier = MONOMIAL_ONE;
    return note->element;
}

monomial basis_multiplier(groebner_basis *basis, monomial m) {
    ASSERT(m < basis->reducer_capacity && basis->reducers[m].element != NO_INDEX);
    reducer_note *note = basis->reducers + m;
    monomial lead = basis->elements[note->element].lead;
    if (note->multiplier == MONOMIAL_ONE && m != lead)
        note->multiplier = monomial_divide(basis->table, m, lead);
    return note->multiplier;
}

/* A monomial is irreducible if it is no lead and all its divisors are irreducible. Looking those up
 * is quicker than trying every lead. */
static bool is_irreducible(groebner_basis *basis, monomial m, const monomial_list *below) {
    for (size_t v = 0; v < basis->table->variables; v++)
        if (monomial_exponent(basis->table, m, v) > 0 &&
            monomial_list_place(below, monomial_find_divided(basis->table, m, v)) == NO_INDEX)
            return false;
    reducer_note *note = note_of(basis, m);
    if (note->element != NO_INDEX)
        return false;
    note->scanned = (uint32_t)basis->count;
    return true;
}

void basis_extend_staircase(monomial_list *list, size_t first, groebner_basis *basis) {
    monomial_table *table = basis->table;
    for (size_t i = first, end = list->count; i < end && !table->overflowed; i++) {
        monomial m = list->items[i];
        for (size_t v = monomial_last_variable(table, m); v < table->variables; v++) {
            monomial next = monomial_multiply(table, m, monomial_of_variable(table, v));
            if (!table->overflowed && is_irreducible(basis, next, list))
                monomial_list_append(list, next);
        }
    }
}
