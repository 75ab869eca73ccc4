/* Faugère's F4 algorithm [Faugere99 in docs/references.md], with the normal strategy. */
#ifndef CRITD_SOLVER_GROEBNER_F4_H
#define CRITD_SOLVER_GROEBNER_F4_H

#include "solver/base/environment.h"
#include "solver/base/error.h"
#include "solver/groebner/step.h"

typedef struct {
    uint32_t degree;     /* no term has a higher one */
    size_t first, count; /* for its maker */
} deferred_block;

/* Blocks of generators that are made only when F4 reaches their degree. */
typedef struct {
    deferred_block *blocks;
    size_t count;
    /* Returns the block's index in the basis. It may subtract multiples of the elements, up to the
     * block's degree. */
    uint32_t (*add)(groebner_basis *basis, const deferred_block *block, const void *context);
    const void *context;
} deferred_generators;

/* Every pointer may be NULL. */
typedef struct {
    /* The Hilbert series of the generic ideal with generators of these degrees, for a basis with no
     * elements yet. No ideal has a greater rank in any degree, so a degree that reaches the
     * forecast's rank, after all below it have, is finished. At the first miss F4 goes on in full.
     */
    const fmpz_poly_struct *forecast;
    groebner_trace *trace;  /* records the steps */
    observations *observed; /* gets their sizes */
    const solver_environment *environment;
    deferred_generators deferred; /* not with a trace */
    /* Large steps may reduce random combinations of their rows, which leaves the basis unconfirmed.
     * For a basis with no elements yet, and not with a trace. */
    bool may_sample;
} f4_options;

typedef enum { F4_FAILED, F4_COMPLETE, F4_AS_FORECAST } f4_outcome;

/* Makes `basis` the reduced Gröbner basis of its ideal. Elements that it already has must be a
 * Gröbner basis. Fails only if a degree passes MONOMIAL_MAX_DEGREE, or the budget is spent. */
f4_outcome f4_complete(groebner_basis *basis, f4_options options, critd_error *error);

/* Reduces the skipped rows of an unconfirmed basis, and does nothing to another. Fails if
 * the budget is spent, and with an "internal" error if the basis was not complete. */
bool f4_confirm(groebner_basis *basis, const solver_environment *environment, critd_error *error);

#endif
