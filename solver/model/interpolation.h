/* Polynomials and rational functions over a prime field, from their values. */
#ifndef CRITD_SOLVER_MODEL_INTERPOLATION_H
#define CRITD_SOLVER_MODEL_INTERPOLATION_H

#include <stdbool.h>
#include <stdint.h>

#include <flint/nmod_mpoly.h>

/* Writes `outputs` values at a point, or fails. */
typedef struct {
    bool (*evaluate)(ulong *values, const ulong *point, void *context);
    void *context;
    slong inputs, outputs;
    nmod_t mod;
    uint64_t *state; /* for random points */
} black_box;

/* Whether discrete logarithms modulo the prime are quick. */
bool suits_sparse_interpolation(ulong prime);

/* Adds output i, a polynomial, times the i-th power of the ring's first variable; the others are
 * the inputs. The product of one more than each of `degrees`, which bound theirs, must be below
 * the prime. Fails if the box does, or if its values fit no such polynomials. */
bool interpolate_sparse(nmod_mpoly_t sum, const black_box *box, const slong *degrees,
                        const nmod_mpoly_ctx_t ring);

/* The box's one output at `from` + t `direction`, in lowest terms. `*samples` is the number of
 * values to try first, and becomes the number that such a function needs. */
bool interpolate_on_line(nmod_poly_t numerator, nmod_poly_t denominator, slong *samples,
                         const black_box *box, const ulong *from, const ulong *direction);

#endif
