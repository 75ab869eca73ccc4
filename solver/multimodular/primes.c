#include "solver/multimodular/primes.h"

#include "solver/base/mix.h"

prime_stream primes_from_seed(uint64_t seed) {
    residue offset = (residue)(mix_next(&seed) % (1 << 26));
    return (prime_stream){((1U << 30) - offset) | 1};
}

residue primes_next(prime_stream *stream) {
    do
        stream->last -= 2;
    while (!n_is_prime(stream->last));
    return stream->last;
}
