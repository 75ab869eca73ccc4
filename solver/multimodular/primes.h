/* The primes of a computation over Q.
 *
 * Those that do the work follow from a seed, so that a run can be repeated and resumed. An input
 * can be written to make them unlucky, so those that confirm come from the system's randomness. */
#ifndef CRITD_SOLVER_MULTIMODULAR_PRIMES_H
#define CRITD_SOLVER_MULTIMODULAR_PRIMES_H

#include "solver/linalg/modulus.h"

/* Every prime has this many bits. That gives the kernels the most bits a second: at 31 bits their
 * sums overflow four times as soon. */
enum { PRIME_BITS = 30 };

/* Integers that no prime may divide. Zero-initialise it. */
typedef struct {
    fmpz *integers; /* borrowed from their polynomials, and only those that a prime could divide */
    size_t count, capacity;
} prime_filter;

void prime_filter_add_coefficients(prime_filter *filter, const fmpz_mpoly_t poly);
void prime_filter_clear(prime_filter *filter);

/* Consecutive primes downwards from a place near the top. */
typedef struct {
    residue last;
    const prime_filter *filter; /* may be NULL, as it may below */
} prime_stream;

prime_stream primes_from_seed(uint64_t seed, const prime_filter *filter);
residue primes_next(prime_stream *stream);

/* One of the 26 million primes of PRIME_BITS, each as likely as any other that passes. */
residue prime_at_random(const prime_filter *filter);

#endif
