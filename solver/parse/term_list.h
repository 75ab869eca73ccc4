/* The terms of a sum, each with its own denominator until all are known. FLINT would rescale the
 * whole polynomial for each new one. */
#ifndef CRITD_SOLVER_PARSE_TERM_LIST_H
#define CRITD_SOLVER_PARSE_TERM_LIST_H

#include "solver/base/flint_compat.h"

typedef struct {
    fmpz_mpoly_t monomials; /* unsorted; each has the place of its coefficient, from 1 */
    fmpq *coefficients;
    size_t capacity;
} term_list;

void term_list_init(term_list *list, const fmpq_mpoly_ctx_t ring);
void term_list_clear(term_list *list, const fmpq_mpoly_ctx_t ring);

/* Takes the coefficient, and leaves zero in its place. */
void term_list_push(term_list *list, fmpq_t coefficient, const ulong *exponents,
                    const fmpq_mpoly_ctx_t ring);
void term_list_negate(term_list *list);
/* Adds the terms to `sum`, and empties the list. */
void term_list_flush(fmpq_mpoly_t sum, term_list *list, const fmpq_mpoly_ctx_t ring);

#endif
