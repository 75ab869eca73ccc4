/* An ideal modulo a prime, stored in dense blocks.
 *
 * It is the ideal of its elements and of its waiting generators. f4_complete leaves no generator
 * waiting and makes the elements the reduced Gröbner basis, by increasing leading monomial.
 * If it skipped pairs, that is only probable, and the generators wait until it is confirmed. */
#ifndef CRITD_SOLVER_GROEBNER_BASIS_H
#define CRITD_SOLVER_GROEBNER_BASIS_H

#include "solver/groebner/block.h"
#include "solver/groebner/monomial_list.h"
#include "solver/groebner/row_list.h"

typedef struct {
    block_place place;
    monomial lead;
    bool redundant; /* a later lead divides its own */
} basis_element;

typedef struct {
    uint32_t element; /* NO_INDEX if none is known */
    union {
        uint32_t scanned;    /* without an element: how many were tried */
        monomial multiplier; /* with one: of its lead; MONOMIAL_ONE also while it is not known */
    };
} reducer_note;

typedef struct {
    modulus mod;
    monomial_table *table;
    poly_block *blocks;
    size_t block_count, block_capacity;
    size_t first_waiting_block; /* generators from here on are waiting */
    row_list skipped;           /* rows of which only random combinations were reduced */
    double skipped_work;        /* about what reducing them would take */
    basis_element *elements;
    uint64_t *lead_masks; /* one for each element, dense for scanning */
    size_t count, capacity;
    reducer_note *reducers; /* by monomial */
    size_t reducer_capacity;
    /* All but `blocks` and their coefficients belongs to the basis that this one replayed, and is
     * only to be read. */
    bool borrowed;
} groebner_basis;

/* The zero ideal. */
void basis_init(groebner_basis *basis, size_t variables, term_order order, residue p);
void basis_clear(groebner_basis *basis);

/* Appends a block_new, and returns its index. */
uint32_t basis_add_block(groebner_basis *basis, const monomial *leads, size_t count,
                         const monomial *support, size_t width);

/* It must hold no elements. */
void basis_drop_last_block(groebner_basis *basis);

/* Makes elements of all rows from `first_block` on, by decreasing lead. */
void basis_adopt_blocks(groebner_basis *basis, size_t first_block);

/* Drops redundant elements, sorts by increasing lead, and accepts it unless it is unconfirmed. */
void basis_tidy(groebner_basis *basis);

static inline bool basis_is_unconfirmed(const groebner_basis *basis) {
    return basis->skipped.lanes > 0;
}

/* For a basis that is known to be complete: drops the generators and the skipped rows. */
void basis_accept(groebner_basis *basis);

/* Copies into an empty basis those elements of a complete one whose variables it has. The orders
 * must agree on them. */
void basis_import(groebner_basis *basis, const groebner_basis *from);

/* An independent copy of a complete basis. */
void basis_init_copy(groebner_basis *basis, const groebner_basis *from);

/* An element whose lead divides `m`, or NO_INDEX. It prefers multipliers in the last variables,
 * which makes many monomials share a multiplier. */
uint32_t basis_reducer(groebner_basis *basis, monomial m);

/* `m` over the lead of the element that basis_reducer has just given for it. */
monomial basis_multiplier(groebner_basis *basis, monomial m);

static inline bool basis_is_unit(const groebner_basis *basis) {
    return basis->count > 0 && basis->elements[basis->count - 1].lead == MONOMIAL_ONE;
}

/* Appends the monomials outside the leading ideal that are one degree above those of `list` from
 * `first` on, which must be all such monomials of their degree. */
void basis_extend_staircase(monomial_list *list, size_t first, groebner_basis *basis);

#endif
