/* Rational reconstruction of a vector with a common denominator [BS11], from its images. */
#ifndef CRITD_SOLVER_MULTIMODULAR_RECONSTRUCTION_H
#define CRITD_SOLVER_MULTIMODULAR_RECONSTRUCTION_H

#include "solver/multimodular/lattice.h"

/* The entries are numerators[i] / denominator, not always in lowest terms. */
typedef struct {
    size_t length;
    fmpz *numerators;
    fmpz_t denominator; /* positive */
} rational_vector;

void rational_vector_init(rational_vector *vector, size_t length);
void rational_vector_clear(rational_vector *vector);
/* The bits of its longest number. */
slong rational_vector_height(const rational_vector *vector);
bool rational_vector_matches(const rational_vector *vector, const residue *image, residue p);

/* It watches a few random combinations of the entries, the probes, to learn the denominator. The
 * entries times that are integers, which need no reconstruction of their own. */
typedef struct {
    size_t length;
    size_t count, capacity;
    ulong *primes;
    double bits; /* the product of the primes is at least 2 to this */
    residue **images;
    ulong *first_probes; /* by prime, for plain reconstruction where the lattice cannot serve */
    size_t next_try;     /* the count before which finishing is not tried again */
    fraction_lattice lattice;
    bool lattice_serves;
} reconstruction;

void reconstruction_init(reconstruction *state, size_t length);
void reconstruction_clear(reconstruction *state);

/* Takes over `image`. Returns true once `result` holds a vector that fits all images and is far
 * smaller than chance allows. */
bool reconstruction_add(rational_vector *result, reconstruction *state, residue *image, residue p);

/* Takes over `image` and does no more, for a result that is already found. */
void reconstruction_keep(reconstruction *state, residue *image, residue p);

/* Whether the vector has every image that was taken, and a denominator prime to their primes. */
bool reconstruction_fits(const rational_vector *vector, const reconstruction *state);

/* The image that was taken for that prime, or NULL. */
residue *reconstruction_image(const reconstruction *state, residue p);

/* What one more image adds to the cost, in the units of work_budget. */
double reconstruction_work(const reconstruction *state);

#endif
