/* Cuts varieties into smooth strata. */
#ifndef CRITD_SOLVER_SAMPLE_STRATA_H
#define CRITD_SOLVER_SAMPLE_STRATA_H

#include "solver/sample/cover.h"

/* The zeros of `equations` are a manifold of codimension `rank`, with a Jacobian of that rank,
 * outside the common zeros of `singular`. If that list is empty, it is so at all but finitely many
 * points. */
typedef struct {
    const poly_list *equations;
    slong rank;
    const poly_list *singular;
} stratum;

/* Zero-initialise `seen`. */
typedef struct {
    geometry *space;
    const poly_list *nonzero; /* as in a cover */
    const bool *stop;         /* may be NULL */
    void (*on_finite)(void *context, variety *finite);
    void (*on_stratum)(void *context, const stratum *smooth);
    void *context;

    struct {
        poly_list *bases;
        size_t length, capacity;
    } seen;
} stratifier;

cover stratifier_new_cover(const stratifier *strata);

/* Each point of the pieces is in a finite part, or on the manifold of a stratum that lies within
 * its piece. A piece that this stratifier has met before is passed over. */
void stratify_cover(stratifier *strata, const cover *pieces);
void stratify(stratifier *strata, const poly_list *equations);
void stratifier_clear(stratifier *strata);

#endif
