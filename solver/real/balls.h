/* The Arb headers, which moved into FLINT with version 3. */
#ifndef CRITD_SOLVER_REAL_BALLS_H
#define CRITD_SOLVER_REAL_BALLS_H

#include "solver/base/flint_compat.h"

#if __FLINT_RELEASE < 30000
#include <acb.h>
#include <acb_poly.h>
#include <arb.h>
#include <arb_fmpz_poly.h>
#include <arb_poly.h>
#else
#include <flint/acb.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arb_poly.h>
#endif

#endif
