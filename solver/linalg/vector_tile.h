/* The unit of work of the vector kernels: a few rows of C, against packed copies of A and B. */
#ifndef CRITD_SOLVER_LINALG_VECTOR_TILE_H
#define CRITD_SOLVER_LINALG_VECTOR_TILE_H

#include "solver/linalg/vector_residues.h"

enum {
    TILE_ROWS = LANES / 2, /* two sums a row fill half the registers */
    PACKED_DEPTH = 256,    /* bounds the sums of vector_narrow.h, and keeps A in the first cache */
    PACKED_WIDTH = 384,    /* keeps B in the second */
};

typedef struct {
    residue *c[TILE_ROWS];
    const uint32_t *a; /* one word for each row of C, then the next step LANES words on */
    const words *b;    /* all steps for LANES columns, then the next columns */
    size_t steps;
    size_t width;
} tile;

#endif
