/* Hashing and pseudo-random words that are the same on every machine. */
#ifndef CRITD_SOLVER_BASE_MIX_H
#define CRITD_SOLVER_BASE_MIX_H

#include <stdint.h>

/* The next word of the SplitMix64 sequence. */
static inline uint64_t mix_next(uint64_t *state) {
    *state += UINT64_C(0x9E3779B97F4A7C15);
    uint64_t word = *state;
    word = (word ^ (word >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    word = (word ^ (word >> 27)) * UINT64_C(0x94D049BB133111EB);
    return word ^ (word >> 31);
}

static inline uint64_t mix_hash(uint64_t hash, uint64_t word) {
    uint64_t state = hash ^ word;
    return mix_next(&state);
}

#endif
