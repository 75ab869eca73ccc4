/* Polynomials over Z to divide by, without fractions. */
#ifndef CRITD_SOLVER_EXACT_EXACT_BASIS_H
#define CRITD_SOLVER_EXACT_EXACT_BASIS_H

#include "solver/exact/exact_poly.h"
#include "solver/groebner/basis.h"

typedef struct {
    exact_poly poly; /* primitive, with a positive leading coefficient */
    uint32_t sugar;  /* the degree that it would have, had the generators been homogenised */
    residue *image;  /* made monic modulo the guiding prime; NULL until it is needed */
} exact_element;

/* The polynomial that is being divided. It is zero between two divisions. */
typedef struct {
    fmpz *sums;     /* by monomial */
    bool *queued;   /* by monomial */
    monomial *heap; /* of those that are queued, greatest first */
    size_t heap_size, capacity;
    monomial *products;
    size_t product_capacity;
    uint32_t sugar;
} dividend;

typedef struct {
    groebner_basis leads; /* of the elements, with no tails; it owns the table */
    exact_element *elements;
    size_t capacity;
    work_meter *meter;
    dividend pending;
} exact_basis;

/* The zero ideal. The meter must outlive it. */
void exact_basis_init(exact_basis *basis, size_t variables, term_order order, work_meter *meter);
void exact_basis_clear(exact_basis *basis);

/* Once the meter has run out or a degree has overflowed, every result is void. */
static inline bool exact_basis_gave_up(const exact_basis *basis) {
    return meter_ran_out(basis->meter) || basis->leads.table->overflowed;
}

/* Takes over `poly`, whose leading monomial is irreducible, as a new element. */
void exact_basis_append(exact_basis *basis, exact_poly *poly, uint32_t sugar);

/* Replaces `poly`, whose terms may be in any order, by its normal form times `scale`, a positive
 * integer. `scale` may be NULL. */
void exact_basis_reduce(exact_poly *poly, fmpz_t scale, exact_basis *basis);

/* Whether the normal form is zero. Clears `poly`. */
bool exact_basis_absorbs(exact_basis *basis, exact_poly *poly);

void exact_basis_reduce_tail(exact_basis *basis, size_t element);

/* A multiple of the normal form of two elements' S-polynomial, whose sugar is in `pending`. */
exact_poly exact_basis_reduce_pair(exact_basis *basis, size_t a, size_t b, monomial lcm);

/* Whether that is zero modulo one prime, which is a guess and far quicker. */
bool exact_basis_pair_seems_redundant(exact_basis *basis, size_t a, size_t b, monomial lcm);

#endif
