/* What the paper [Spaenlehauer in docs/references.md] predicts for generic polynomials of given
 * degrees. */
#ifndef CRITD_SOLVER_GENERIC_PREDICTION_H
#define CRITD_SOLVER_GENERIC_PREDICTION_H

#include <stdbool.h>

#include "solver/generic/series.h"

/* The exponent of matrix multiplication in the operation counts. */
#define PREDICTION_OMEGA 2.373

typedef enum {
    SHAPE_FINITE,          /* meets the conditions in series.h */
    SHAPE_OVERDETERMINED,  /* more equations than variables */
    SHAPE_UNDERDETERMINED, /* a constant objective, and fewer equations than variables */
} shape_kind;

typedef struct {
    const char *name;
    const char *bound;
    const char *condition;
} complexity_regime;

enum { MAX_REGIMES = 4 };

/* A double is NaN where it is undefined. */
typedef struct {
    fmpz_t algebraic_degree;
    slong degree_of_regularity; /* also the bound on the witness degree */
    double arithmetic_mean, geometric_mean, exponent;
    fmpz_t macaulay_rows, macaulay_columns;
    double log10_grevlex, log10_fglm;
    const complexity_regime *regimes[MAX_REGIMES];
    int regime_count;
} prediction;

/* The constraints' degrees must be at least 1. */
shape_kind shape_classify(const problem_shape *shape);

/* The rest need a finite shape. */

/* Closed forms only, so it is quick for any shape. */
void prediction_init(prediction *result, const problem_shape *shape);
void prediction_clear(prediction *result);

/* Whether the functions in series.h take well under a second. */
bool shape_series_is_affordable(const problem_shape *shape);

/* The polynomial is in the p + 1 variables of `ring`, and has 1 + C(n, p+1) terms. */
void shape_grothendieck_polynomial(fmpz_mpoly_t poly, const problem_shape *shape,
                                   const fmpz_mpoly_ctx_t ring);

#endif
