/* The unit of work of the vector kernels: a few rows of C, against packed copies of A and B. */
#ifndef CRITD_SOLVER_LINALG_VECTOR_TILE_H
#define CRITD_SOLVER_LINALG_VECTOR_TILE_H

#include "solver/linalg/vector_residues.h"

enum {
    TILE_ROWS = LANES / 2, /* two sums a row fill half the registers */
    PACKED_DEPTH = 248,    /* bounds the sums for narrow primes, and keeps A in the first cache */
    PACKED_WIDTH = 384,    /* keeps B in the second */
    PREFETCHED_COLUMNS = 48,
};

typedef struct {
    residue *const *c;
    const uint32_t *a; /* in each packed vector, a word for each row of C */
    const words *b;    /* all steps for LANES columns, then the next columns */
    size_t steps;
    size_t column, count; /* one vector of columns, or the first part of it */
} tile;

#endif
