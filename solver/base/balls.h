/* The Arb headers, which moved into FLINT with version 3. */
#ifndef CRITD_SOLVER_BASE_BALLS_H
#define CRITD_SOLVER_BASE_BALLS_H

#include <stdbool.h>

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
#include <flint/gr.h>
#include <flint/gr_poly.h>
#endif

/* Replaces the polynomial's x by x + shift. FLINT 3 has the two methods only for generic rings. */
static inline void balls_taylor_shift(arb_ptr poly, const arb_t shift, slong length,
                                      slong precision, bool by_convolution) {
#if __FLINT_RELEASE < 30000
    (by_convolution ? _arb_poly_taylor_shift_convolution
                    : _arb_poly_taylor_shift_horner)(poly, shift, length, precision);
#else
    gr_ctx_t balls;
    gr_ctx_init_real_arb(balls, precision);
    if ((by_convolution ? _gr_poly_taylor_shift_convolution : _gr_poly_taylor_shift_horner)(
            poly, poly, length, shift, balls) != GR_SUCCESS)
        _arb_vec_indeterminate(poly, length);
    gr_ctx_clear(balls);
#endif
}

#endif
