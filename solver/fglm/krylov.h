/* Sparse FGLM [FM17 in docs/references.md], by Krylov steps on a shifted form [PS07]: rewrites the
 * quotient in the powers 1, T, T^2, ... of a linear form.
 *
 * The chains are a block Krylov basis already. The long ones grow together at the expense of the
 * short ones, until only the chain of 1 is left. That takes fewer than t δ^2 multiplications for t
 * chains and δ monomials, in matrix products. Each step is an exact change of basis, so there is no
 * random projection, and nothing to check afterwards. */
#ifndef CRITD_SOLVER_FGLM_KRYLOV_H
#define CRITD_SOLVER_FGLM_KRYLOV_H

#include "solver/base/environment.h"
#include "solver/fglm/quotient.h"

typedef struct {
    bool cyclic;                /* the powers of T span the quotient */
    nmod_poly_t minimal;        /* monic, of T */
    nmod_poly_t characteristic; /* if cyclic or asked for */
    nmod_poly_struct *extras;   /* if cyclic: the matrix's extra rows as polynomials in T */
    size_t extra_count;
} krylov_form;

typedef struct {
    bool characteristic;
    const solver_environment *environment; /* may be NULL */
} krylov_options;

/* What making the plan's matrix and solving it take, in the units of work_budget. */
double krylov_work(const multiplication_plan *plan, const groebner_basis *basis);

/* Frees the matrix's rows. */
void krylov_solve(krylov_form *result, chain_matrix matrix, const modulus *mod,
                  krylov_options options);
void krylov_form_clear(krylov_form *result);

#endif
