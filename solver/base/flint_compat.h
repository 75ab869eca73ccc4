/* The FLINT headers that the project uses, with the differences between 2.9 and 3 smoothed out. */
#ifndef CRITD_SOLVER_BASE_FLINT_COMPAT_H
#define CRITD_SOLVER_BASE_FLINT_COMPAT_H

/* FLINT 3 declares its GMP and stdio functions only when these come first. */
#include <gmp.h>
#include <stdio.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/mpoly.h>
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE < 30200
#define flint_rand_init flint_randinit
#define flint_rand_clear flint_randclear
#define _nmod_vec_dot_params _nmod_vec_dot_bound_limbs // NOLINT: FLINT's name
typedef int dot_params_t;
#endif

#endif
