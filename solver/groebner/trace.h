/* Gröbner traces [Traverso88 in docs/references.md]: the record from which other primes repeat F4
 * without symbolic work. */
#ifndef CRITD_SOLVER_GROEBNER_TRACE_H
#define CRITD_SOLVER_GROEBNER_TRACE_H

#include "solver/groebner/row_cluster.h"
#include "solver/groebner/sorted_echelon.h"

typedef struct {
    symbolic_matrix symbolic; /* of the rows that did not reduce to zero */
    uint32_t *pivots; /* increasing; NULL if the rows are tails, which need no echelon form */
    cluster_list clusters;
    size_t first_block;
} recorded_step;

/* Zero-initialise it. */
typedef struct {
    recorded_step *steps;
    size_t count, capacity;
} groebner_trace;

/* Takes over the step. `trace` may be NULL. */
void trace_keep(groebner_trace *trace, recorded_step *step);
void trace_clear(groebner_trace *trace);

/* Copies the echelon form of the step's rows to its blocks, if it has the recorded shape. */
bool recorded_step_fill(groebner_basis *basis, const recorded_step *step,
                        const sorted_echelon *rows);

/* Gives `basis` the shape of the complete basis `model` modulo another prime, with generators of
 * zero for the caller to fill in. `model` must outlive it, and is only read. */
void basis_init_like(groebner_basis *basis, const groebner_basis *model, residue p);

/* Computes the elements of such a basis by the model's trace. Returns false if the prime behaves
 * otherwise. Rows that were zero for the model are taken to be zero. */
bool trace_replay(groebner_basis *basis, const groebner_trace *trace);

#endif
