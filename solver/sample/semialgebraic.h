/* A basic semialgebraic set: the real points that meet some conditions. */
#ifndef CRITD_SOLVER_SAMPLE_SEMIALGEBRAIC_H
#define CRITD_SOLVER_SAMPLE_SEMIALGEBRAIC_H

#include "solver/sample/geometry.h"

/* Zero-initialised, it is the whole space. */
typedef struct {
    poly_list equations, nonnegative, positive;
    poly_list open_factors; /* irreducible; where none vanishes, nor does any of `positive` */
    bool is_bounded;        /* true if that is known */
} semialgebraic_set;

void set_init(semialgebraic_set *set, const critd_problem *problem);
void set_init_copy(semialgebraic_set *set, const semialgebraic_set *from, const geometry *space);
/* With `>=` for `>` and without `!=`: closed, and perhaps larger than the closure. */
void set_init_relaxed(semialgebraic_set *set, const semialgebraic_set *from, const geometry *space);
void set_clear(semialgebraic_set *set, const geometry *space);

void set_add_equation(semialgebraic_set *set, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring);
void set_add_inequality(semialgebraic_set *set, const fmpq_mpoly_t poly, bool is_strict,
                        const fmpq_mpoly_ctx_t ring);
void set_add_nonzero(semialgebraic_set *set, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring);

/* Whether the polynomial is a positive multiple of one of the inequalities. */
bool set_states_nonnegative(const semialgebraic_set *set, const fmpq_mpoly_t poly,
                            const fmpq_mpoly_ctx_t ring);

/* For each equation, a variable that it gives as a polynomial in the others, or -1. None is in an
 * earlier equation that gives one, so they follow one after another. To be freed. */
slong *set_defined_variables(const semialgebraic_set *set, const geometry *space);

/* The complex zeros of the equations and of some of the inequalities. */
typedef struct {
    const poly_list *equations;
    const bool *is_active; /* for each of `nonnegative` */
    slong dimension;       /* not negative */
} face;

/* Visits every face that is not empty, nor lies within a finite one, while `visit` returns true. */
void set_visit_faces(const semialgebraic_set *set, geometry *space,
                     bool (*visit)(void *context, const face *found), void *context);

#endif
