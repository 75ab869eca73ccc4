#include "solver/multimodular/primes.h"

#include <errno.h>
#include <sys/random.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/mix.h"

static const residue LEAST_PRIME = 1U << (PRIME_BITS - 1);

void prime_filter_add_coefficients(prime_filter *filter, const fmpz_mpoly_t poly) {
    for (slong t = 0; t < poly->length; t++) {
        if (fmpz_bits(poly->coeffs + t) < PRIME_BITS)
            continue;
        filter->integers =
            array_reserve(filter->integers, &filter->capacity, filter->count + 1, sizeof(fmpz));
        filter->integers[filter->count++] = poly->coeffs[t];
    }
}

void prime_filter_clear(prime_filter *filter) {
    flint_free(filter->integers);
    *filter = (prime_filter){0};
}

static bool is_admitted(residue candidate, const prime_filter *filter) {
    bool admitted = n_is_prime(candidate);
    for (size_t i = 0; admitted && filter != NULL && i < filter->count; i++)
        admitted = fmpz_fdiv_ui(filter->integers + i, candidate) != 0;
    return admitted;
}

prime_stream primes_from_seed(uint64_t seed, const prime_filter *filter) {
    residue offset = (residue)(mix_next(&seed) % (1 << 26));
    return (prime_stream){(2 * LEAST_PRIME - offset) | 1, filter};
}

residue primes_next(prime_stream *stream) {
    do
        stream->last -= 2;
    while (!is_admitted(stream->last, stream->filter));
    ASSERT(stream->last > LEAST_PRIME);
    return stream->last;
}

static uint64_t random_seed(void) {
    uint64_t seed = 0;
    ssize_t drawn = 0;
    do
        drawn = getrandom(&seed, sizeof seed, 0);
    while (drawn < 0 && errno == EINTR);
    ASSERT(drawn == sizeof seed);
    return seed;
}

residue prime_at_random(const prime_filter *filter) {
    for (uint64_t state = random_seed();;) {
        residue candidate = LEAST_PRIME | (residue)(mix_next(&state) % LEAST_PRIME) | 1;
        if (is_admitted(candidate, filter))
            return candidate;
    }
}
