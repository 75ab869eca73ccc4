/* Polynomials that share one list of monomials. */
#ifndef CRITD_SOLVER_GROEBNER_BLOCK_H
#define CRITD_SOLVER_GROEBNER_BLOCK_H

#include "solver/groebner/monomial.h"
#include "solver/linalg/kernel.h"

/* A block of elements holds their tails: each is monic, and no lead of the block is in its support.
 * A block of generators holds them whole.
 *
 * The support falls into runs, in which each monomial is the next after the one before. A multiple
 * of a run is a run, so symbolic work need look only at its head. With few variables and high
 * degrees runs are long; where they would be short, each column counts as one. */
typedef struct {
    uint32_t count, width, run_count;
    monomial *support;    /* decreasing */
    monomial *leads;      /* NULL for generators */
    uint32_t *starts;     /* for elements: the first column below the lead */
    uint32_t *run_starts; /* columns, then the width; NULL if each column is a run */
    uint32_t *first_runs; /* `starts` in runs, if there are both */
    residue *coefficients;
} poly_block;

/* Zeros on a copy of `support`; `leads` is NULL for generators. */
poly_block block_new(const monomial *leads, size_t count, const monomial *support, size_t width,
                     const monomial_table *table);

/* Frees all but the coefficients. */
void block_clear_shape(poly_block *block);

static inline residue *block_row(const poly_block *block, size_t row) {
    return block->coefficients + row * block->width;
}

static inline uint32_t block_run_start(const poly_block *block, uint32_t run) {
    return block->run_starts != NULL ? block->run_starts[run] : run;
}

static inline uint32_t block_run_length(const poly_block *block, uint32_t run) {
    return block->run_starts != NULL ? block->run_starts[run + 1] - block->run_starts[run] : 1;
}

/* The row is zero before this run. */
static inline uint32_t block_first_run(const poly_block *block, size_t row) {
    if (block->leads == NULL)
        return 0;
    return block->run_starts != NULL ? block->first_runs[row] : block->starts[row];
}

#endif
