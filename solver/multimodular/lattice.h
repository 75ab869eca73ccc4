/* Finds the common denominator of k fractions from their residues, one prime at a time.
 *
 * The vectors (d, n_1, ..., n_k) with n_i = d a_i modulo the primes so far form a lattice, of which
 * a reduced basis is kept. The true denominator and numerators are its shortest vector once the
 * primes hold 1 + 1/k times their size, where reconstructing one fraction needs twice their size.
 */
#ifndef CRITD_SOLVER_MULTIMODULAR_LATTICE_H
#define CRITD_SOLVER_MULTIMODULAR_LATTICE_H

#include <stdbool.h>

#include "solver/linalg/modulus.h"

enum { LATTICE_MAX_FRACTIONS = 7 };

typedef struct {
    size_t dimension; /* k + 1 */
    fmpz *basis;      /* row by row, shortest first */
    fmpz *spare;
} fraction_lattice;

typedef enum {
    LATTICE_GREW,
    LATTICE_STABLE, /* the shortest vector fits this prime too, so it is almost surely the answer */
    LATTICE_SKEWED, /* beyond floating point, as when the fractions are related; it is now void */
} lattice_change;

void lattice_init(fraction_lattice *lattice, size_t fractions);
void lattice_clear(fraction_lattice *lattice);
lattice_change lattice_add_prime(fraction_lattice *lattice, const residue *fractions,
                                 const modulus *mod);

#endif
