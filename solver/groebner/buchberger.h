/* Buchberger's criterion [CLO15 in docs/references.md] and division, on FLINT's polynomials and
 * apart from F4. */
#ifndef CRITD_SOLVER_GROEBNER_BUCHBERGER_H
#define CRITD_SOLVER_GROEBNER_BUCHBERGER_H

#include <stdbool.h>

#include "solver/base/flint_compat.h"

#include <flint/nmod_mpoly.h>

typedef struct {
    nmod_mpoly_struct **items;
    slong count;
} mpoly_list;

/* Appends a zero, which stays at its address. */
nmod_mpoly_struct *mpoly_list_append(mpoly_list *list, const nmod_mpoly_ctx_t ring);
void mpoly_list_clear(mpoly_list *list, const nmod_mpoly_ctx_t ring);

void mpoly_remainder(nmod_mpoly_t remainder, const nmod_mpoly_t poly, const mpoly_list *divisors,
                     const nmod_mpoly_ctx_t ring);

/* For monic `rows` that lie in the ideal of the generators. */
bool is_groebner_basis_of(const mpoly_list *rows, const mpoly_list *generators,
                          const nmod_mpoly_ctx_t ring);

#endif
