/* Matrices over Q and of balls. Those of balls moved into FLINT with version 3. */
#ifndef CRITD_SOLVER_BASE_MATRICES_H
#define CRITD_SOLVER_BASE_MATRICES_H

#include "solver/base/balls.h"

#include <flint/fmpq_mat.h>
#if __FLINT_RELEASE < 30000
#include <arb_mat.h>
#else
#include <flint/arb_mat.h>
#endif

#endif
