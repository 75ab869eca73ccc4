/* The best point so far, and the certificates of all points that are about as good. A certificate's
 * centre has no lower value than the best point, or is among the ties. */
#ifndef CRITD_SOLVER_SEARCH_INCUMBENT_H
#define CRITD_SOLVER_SEARCH_INCUMBENT_H

#include "solver/local/witness.h"
#include "solver/verdict/verdict.h"

enum { REMEMBERED_CANDIDATES = 256, MOST_CERTIFICATES = 512 };

typedef struct {
    const program *p;
    witness *best; /* or NULL */
    verdict shown; /* has its point */
    /* A box with a lower bound of at least `cutoff`, or else of `exact_cutoff`, holds nothing
     * better. The second is known where the best value is rational. */
    double cutoff;
    bool has_exact_cutoff;
    fmpq_t exact_cutoff;
    double margin;  /* a value this near the cutoff may be a tie */
    witness **ties; /* seem to have the best value, which is worth proving only at the end */
    size_t tie_count;
    certificate *certificates[MOST_CERTIFICATES];
    candidate tried[REMEMBERED_CANDIDATES];
    bool was_certified[REMEMBERED_CANDIDATES];
    size_t certificate_count, tried_count; /* ever; the oldest ones make room */
} incumbent;

void incumbent_init(incumbent *in, const program *p);
void incumbent_clear(incumbent *in);

/* Verifies a candidate that is new and not plainly worse, and takes over its arrays. Returns
 * whether it is the new best point. */
bool incumbent_consider(incumbent *in, candidate near, const double *units, double *work);

/* Makes the lowest of the ties the best point. Returns false if some order is only probable. */
bool incumbent_break_ties(incumbent *in, const double *units);

typedef enum { COVER_NONE_NEAR, COVER_FAILED, COVER_PROVED } cover_outcome;

/* Tries the certificates nearest to the box. */
cover_outcome incumbent_covers(const incumbent *in, const factorable *f, const interval *box,
                               double *work);

#endif
