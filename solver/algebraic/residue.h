/* Formulas modulo a prime and a factor of the parametrization's polynomial. A rational value
 * leaves a residue in the prime field, so these rings prove cheaply that a value is irrational. */
#ifndef CRITD_SOLVER_ALGEBRAIC_RESIDUE_H
#define CRITD_SOLVER_ALGEBRAIC_RESIDUE_H

#include "solver/algebraic/evaluation.h"
#include "solver/poly/parametrization.h"

/* For a test in which one prime nearly always suffices. */
enum { FILTER_PRIME = 16777259 };

typedef struct residue_ring residue_ring;

/* NULL if the prime divides the factor's leading coefficient or the denominator has no inverse.
 * `points` and `graph` are borrowed. */
residue_ring *residue_ring_new(ulong prime, const fmpz_poly_t factor, const parametrization *points,
                               const formula_graph *graph);
void residue_ring_free(residue_ring *ring);

/* True proves that the formula is irrational at every root of the factor. It needs a prime modulo
 * which the factor has no root, and is quickest for a small one. */
bool residue_avoids_prime_field(residue_ring *ring, formula item);
/* True proves the same for a factor that is irreducible over Q. */
bool residue_varies(residue_ring *ring, formula item);
/* Whether the formula is defined, and zero at no root. */
bool residue_is_unit(residue_ring *ring, formula item);
/* The monic squarefree polynomial whose roots are the formula's values. False if it is not defined
 * here. The prime must exceed the factor's degree. */
bool residue_value_polynomial(nmod_poly_t values, residue_ring *ring, formula item);
/* Its degree, which is at most the number of values over Q; 0 if it is not defined. */
slong residue_value_count(residue_ring *ring, formula item);
/* Coefficient j is the trace of the formula's power j, up to `last`. False if it is not defined. */
bool residue_traces(nmod_poly_t traces, residue_ring *ring, formula item, slong last);

/* True proves that every factor over Q has more than this degree. */
bool factors_exceed_degree(const fmpz_poly_t poly, slong degree);

/* For a small prime. A leading coefficient that it divides counts as a root. */
bool has_root_modulo(const fmpz_poly_t poly, ulong prime);

#endif
