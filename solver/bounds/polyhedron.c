/* Stiemke's theorem of the alternative. Linear forms with upper bounds bound their variables if
 * they have full rank and some combination with positive weights is zero, for then each form has a
 * lower bound too. With weights 1 + z, that asks for a solution z >= 0 of linear equations, which
 * the simplex method finds exactly. */
#include "solver/bounds/polyhedron.h"

#include <flint/fmpq_mat.h>

#include "solver/base/memory.h"

/* A row for each variable and a column for each form, then the right-hand side. The forms end with
 * two for each variable, which stand for its known bounds. */
static void fill_tableau(fmpq_mat_t tableau, bool *is_used, const variable_bounds *bounds,
                         const poly_list *forms) {
    ulong *exponents = array_zeroed(bounds->n, sizeof *exponents);
    for (slong j = 0; j < forms->length; j++) {
        if (fmpq_mpoly_total_degree_si(forms->items + j, bounds->ring) != 1)
            continue;
        for (slong i = 0; i < bounds->n; i++) {
            exponents[i] = 1;
            fmpq_mpoly_get_coeff_fmpq_ui(fmpq_mat_entry(tableau, i, j), forms->items + j, exponents,
                                         bounds->ring);
            exponents[i] = 0;
            is_used[i] |= !fmpq_is_zero(fmpq_mat_entry(tableau, i, j));
        }
    }
    flint_free(exponents);
    slong last = fmpq_mat_ncols(tableau) - 1;
    for (slong i = 0; i < bounds->n; i++) {
        fmpq *row = fmpq_mat_entry(tableau, i, 0);
        fmpq_set_si(row + forms->length + 2 * i, is_used[i] && bounds->above[i], 1);
        fmpq_set_si(row + forms->length + 2 * i + 1, -(is_used[i] && bounds->below[i]), 1);
        for (slong j = 0; j < last; j++)
            fmpq_sub(row + last, row + last, row + j);
    }
}

/* The first column in which the row's entry has this sign, or any if it is 0; else -1. */
static slong first_entry(const fmpq_mat_t tableau, slong row, int sign) {
    for (slong j = 0; j + 1 < fmpq_mat_ncols(tableau); j++) {
        int found = fmpq_sgn(fmpq_mat_entry(tableau, row, j));
        if (found != 0 && (sign == 0 || found == sign))
            return j;
    }
    return -1;
}

static void pivot(fmpq_mat_t tableau, slong row, slong column) {
    fmpq *own = fmpq_mat_entry(tableau, row, 0);
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_inv(factor, own + column);
    for (slong j = 0; j < fmpq_mat_ncols(tableau); j++)
        fmpq_mul(own + j, own + j, factor);
    for (slong i = 0; i < fmpq_mat_nrows(tableau); i++) {
        fmpq *other = fmpq_mat_entry(tableau, i, 0);
        fmpq_set(factor, other + column);
        for (slong j = 0; i != row && !fmpq_is_zero(factor) && j < fmpq_mat_ncols(tableau); j++)
            fmpq_submul(other + j, factor, own + j);
    }
    fmpq_clear(factor);
}

/* `basic` has the column of each nonzero row. Taking least columns keeps it from cycling. */
static bool make_feasible(fmpq_mat_t tableau, slong *basic) {
    slong last = fmpq_mat_ncols(tableau) - 1;
    for (;;) {
        slong row = -1;
        for (slong i = 0; i < fmpq_mat_nrows(tableau); i++)
            if (fmpq_sgn(fmpq_mat_entry(tableau, i, last)) < 0 &&
                (row < 0 || basic[i] < basic[row]))
                row = i;
        if (row < 0)
            return true;
        basic[row] = first_entry(tableau, row, -1);
        if (basic[row] < 0)
            return false;
        pivot(tableau, row, basic[row]);
    }
}

static bool is_polytope(fmpq_mat_t tableau, const bool *is_used) {
    slong n = fmpq_mat_nrows(tableau);
    slong *basic = array_new(n, sizeof *basic);
    bool full_rank = true;
    for (slong i = 0; i < n && full_rank; i++) {
        basic[i] = first_entry(tableau, i, 0);
        if (basic[i] >= 0)
            pivot(tableau, i, basic[i]);
        else
            full_rank = !is_used[i];
    }
    bool bounded = full_rank && make_feasible(tableau, basic);
    flint_free(basic);
    return bounded;
}

static bool has_linear_form(const poly_list *polys, const fmpq_mpoly_ctx_t ring) {
    for (slong j = 0; j < polys->length; j++)
        if (fmpq_mpoly_total_degree_si(polys->items + j, ring) == 1)
            return true;
    return false;
}

bool polyhedron_learn(variable_bounds *bounds, const poly_list *bounded_above) {
    if (bounds_complete(bounds) || !has_linear_form(bounded_above, bounds->ring))
        return false;
    fmpq_mat_t tableau;
    fmpq_mat_init(tableau, bounds->n, bounded_above->length + 2 * bounds->n + 1);
    bool *is_used = array_zeroed(bounds->n, sizeof *is_used);
    fill_tableau(tableau, is_used, bounds, bounded_above);
    bool bounded = is_polytope(tableau, is_used);
    bool learnt = false;
    for (slong i = 0; i < bounds->n && bounded; i++) {
        if (!is_used[i])
            continue;
        learnt |= !bounds->below[i] || !bounds->above[i];
        bounds->below[i] = bounds->above[i] = true;
    }
    flint_free(is_used);
    fmpq_mat_clear(tableau);
    return learnt;
}
