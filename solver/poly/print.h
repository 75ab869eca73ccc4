/* Polynomials as text, such as 3*x^2*y-5: greatest term first, no spaces. The caller checks `out`
 * for write errors, and no other thread may use it during a call. */
#ifndef CRITD_SOLVER_POLY_PRINT_H
#define CRITD_SOLVER_POLY_PRINT_H

#include "solver/base/flint_compat.h"

/* Terms come in the order of `ring`. Long polynomials are converted on up to `threads` threads. */
void poly_print_mpoly(FILE *out, const fmpz_mpoly_t poly, char *const *names,
                      const fmpz_mpoly_ctx_t ring, int threads);
void poly_print_univariate(FILE *out, const fmpz_poly_t poly, const char *name, int threads);

/* The same text in memory, to free(). */
char *poly_to_text(const fmpz_mpoly_t poly, char *const *names, const fmpz_mpoly_ctx_t ring);

#endif
