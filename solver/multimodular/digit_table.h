/* A vector of rationals, laid out so that its image modulo a prime is one matrix product. */
#ifndef CRITD_SOLVER_MULTIMODULAR_DIGIT_TABLE_H
#define CRITD_SOLVER_MULTIMODULAR_DIGIT_TABLE_H

#include "solver/multimodular/reconstruction.h"

/* Zero-initialised, it is absent. */
typedef struct {
    size_t length, digit_count;
    residue *digits; /* a row for each place, of the numerators plus `offset` */
    fmpz_t offset, denominator;
} digit_table;

void digit_table_init(digit_table *table, const rational_vector *vector);
void digit_table_clear(digit_table *table);

/* Returns false if the prime, which has PRIME_BITS, divides the denominator. */
bool digit_table_reduce(residue *image, const digit_table *table, const modulus *mod);

#endif
