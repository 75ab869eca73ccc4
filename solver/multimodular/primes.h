/* The primes of a computation over Q. They follow from a hash of the problem: the same on every
 * machine, yet no input can be written to make them unlucky. */
#ifndef CRITD_SOLVER_MULTIMODULAR_PRIMES_H
#define CRITD_SOLVER_MULTIMODULAR_PRIMES_H

#include "solver/linalg/modulus.h"

/* Consecutive primes downwards from a place just below 2^30. That size gives the kernels the most
 * bits a second: at 31 bits their sums overflow four times as soon. */
typedef struct {
    residue last;
} prime_stream;

prime_stream primes_from_seed(uint64_t seed);
residue primes_next(prime_stream *stream);

#endif
