/* The distinct points of a zero-dimensional ideal modulo a prime. */
#ifndef CRITD_SOLVER_FGLM_POINTS_H
#define CRITD_SOLVER_FGLM_POINTS_H

#include "solver/base/error.h"
#include "solver/fglm/krylov.h"

typedef struct {
    slong distinct;
    /* The rest is set only if a form that separates the points was found. */
    bool separated;
    bool cyclic;            /* the form generates the whole quotient, not only its reduced part */
    uint32_t form;          /* its number in forms.h */
    nmod_poly_t polynomial; /* monic and squarefree, with the form's values as roots */
    nmod_poly_struct *coordinates; /* the variables but the form's pivot, modulo that */
    size_t coordinate_count;
    nmod_poly_factor_t multiplicities; /* its factors, by the multiplicity of their points */
} modular_points;

typedef enum {
    POINTS_COUNTED,     /* `distinct` alone */
    POINTS_FOR_GF_P,    /* no multiplicities */
    POINTS_FOR_LIFTING, /* with the forms of characteristic 0 */
} points_purpose;

typedef struct {
    groebner_basis *basis;
    const staircase *stairs;
    points_purpose purpose;
    uint32_t first_form;                   /* those before it are known not to separate */
    const solver_environment *environment; /* may be NULL */
} points_request;

void points_init(modular_points *points, const modulus *mod);
void points_clear(modular_points *points);

/* From a cyclic form, which it empties. `squarefree` skips the test for multiple points. */
void points_from_cyclic(modular_points *points, krylov_form *form, bool squarefree,
                        const modulus *mod);

/* `first` is the Krylov form of the request's first form, with its characteristic polynomial. */
bool points_find(modular_points *points, krylov_form *first, points_request request,
                 critd_error *error);

#endif
