/* One matrix of F4, and the record from which other primes repeat it without symbolic work. */
#ifndef CRITD_SOLVER_GROEBNER_STEP_H
#define CRITD_SOLVER_GROEBNER_STEP_H

#include "solver/base/observations.h"
#include "solver/groebner/cut.h"
#include "solver/groebner/plan.h"

typedef struct {
    reduction_plan plan; /* of the rows that did not reduce to zero */
    uint32_t *pivots;    /* increasing; NULL if the rows are tails, which need no echelon form */
    cut_list cuts;
    size_t first_block;
} recorded_step;

/* Zero-initialise it. */
typedef struct {
    recorded_step *steps;
    size_t count, capacity;
} groebner_trace;

void trace_clear(groebner_trace *trace);

/* Reduces the rows and makes elements of their echelon form. `trace` may be NULL. */
matrix_step step_reduce_rows(groebner_basis *basis, const row_list *rows, groebner_trace *trace);

/* Gives a reduced tail to every element whose block has a reducible monomial. The leads of those
 * that are not redundant must be minimal. */
void step_reduce_tails(groebner_basis *basis, groebner_trace *trace);

/* Gives `basis` the shape of the complete basis `model` modulo another prime, with generators of
 * zero for the caller to fill in. `model` must outlive it, and is only read. */
void basis_init_like(groebner_basis *basis, const groebner_basis *model, residue p);

/* Computes the elements of such a basis by the model's trace. Returns false if the prime behaves
 * otherwise. Rows that were zero for the model are taken to be zero. */
bool trace_replay(groebner_basis *basis, const groebner_trace *trace);

#endif
