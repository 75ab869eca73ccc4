/* Each round substitutes the rational coordinates and solves a square part of what is left. Finding
 * that a coordinate looks rational only starts another round, so no guess is trusted. */
#include "solver/verified/verified_point.h"

#include "solver/algebraic/number.h"
#include "solver/base/memory.h"
#include "solver/verified/newton.h"
#include "solver/verified/pivots.h"
#include "solver/verified/values.h"

enum { LEAST_PRECISION = 256, COINCIDENCE_BITS = 48 };

void verified_point_init(verified_point *point, int count) {
    *point = (verified_point){.count = count,
                              .is_rational = array_zeroed(count, sizeof(bool)),
                              .rationals = _fmpq_vec_init(count),
                              .balls = _arb_vec_init(count),
                              .precision = LEAST_PRECISION,
                              .sign_degree = 2,
                              .scales = array_zeroed(count, sizeof(double)),
                              .unknowns = array_new(count, sizeof(int)),
                              .system = array_zeroed(count, sizeof(sparse_poly)),
                              .region = _arb_vec_init(count)};
    fmpq_poly_init(point->field.modulus);
    point->field.coordinates = array_new(count, sizeof(fmpq_poly_struct));
    for (int j = 0; j < count; j++)
        fmpq_poly_init(point->field.coordinates + j);
}

void verified_point_clear(verified_point *point) {
    for (int j = 0; j < point->count; j++) {
        sparse_clear(point->system + j);
        fmpq_poly_clear(point->field.coordinates + j);
    }
    fmpq_poly_clear(point->field.modulus);
    flint_free(point->field.coordinates);
    flint_free(point->is_rational);
    _fmpq_vec_clear(point->rationals, point->count);
    _arb_vec_clear(point->balls, point->count);
    _arb_vec_clear(point->region, point->count);
    flint_free(point->scales);
    flint_free(point->unknowns);
    flint_free(point->system);
}

void verified_point_fix(verified_point *point, int variable, const fmpq_t value) {
    point->is_rational[variable] = true;
    fmpq_set(point->rationals + variable, value);
    arb_set_fmpq(point->balls + variable, value, point->precision);
}

void simple_fraction_near(fmpq_t fraction, double x, double radius) {
    arb_t ball;
    arb_init(ball);
    arb_set_d(ball, x);
    mag_set_d(arb_radref(ball), radius);
    if (arb_contains_zero(ball))
        fmpq_zero(fraction);
    else
        simplest_fraction(fraction, ball);
    arb_clear(ball);
}

bool suspect_fraction(fmpq_t fraction, const arb_t ball) {
    if (!arb_is_finite(ball))
        return false;
    fmpq_zero(fraction);
    if (arb_contains_zero(ball))
        return true;
    simplest_fraction(fraction, ball);
    slong bits = (slong)(fmpz_bits(fmpq_numref(fraction)) + fmpz_bits(fmpq_denref(fraction)));
    return bits + COINCIDENCE_BITS < arb_rel_accuracy_bits(ball);
}

typedef struct {
    verified_point *point;
    sparse_poly *equations;
    int count;
    approximation near;
    int *rows;
    fmpq_t fraction;
} solving;

/* Drops the equations that vanish, and fails if one cannot. */
static bool substitute(solving *s) {
    bool is_consistent = true;
    for (int i = 0; i < s->count; i++) {
        sparse_substitute(s->equations + i, s->point->is_rational, s->point->rationals);
        if (!sparse_is_constant(s->equations + i))
            continue;
        is_consistent &= s->equations[i].length == 0;
        sparse_clear(s->equations + i);
        s->equations[i--] = s->equations[--s->count];
    }
    return is_consistent;
}

static double middle_of(const verified_point *point, int j) {
    return arf_get_d(arb_midref(point->balls + j), ARF_RND_NEAR);
}

static void choose_system(solving *s) {
    verified_point *point = s->point;
    double *x = array_new(2 * (size_t)point->count, sizeof *x), *scales = x + point->count;
    for (int j = 0; j < point->count; j++) {
        x[j] = middle_of(point, j);
        scales[j] = point->is_rational[j] ? 0 : s->near.scales[j];
    }
    point->size =
        choose_pivots(s->rows, point->unknowns, s->equations, s->count, x, scales, point->count);
    point->work += 3.0 * point->size * s->count * point->count;
    flint_free(x);
}

static void fix_undetermined(solving *s) {
    verified_point *point = s->point;
    for (int j = 0; j < point->count; j++) {
        bool is_determined = point->is_rational[j];
        for (int k = 0; k < point->size; k++)
            is_determined |= point->unknowns[k] == j;
        if (is_determined)
            continue;
        simple_fraction_near(s->fraction, middle_of(point, j), s->near.freedom * s->near.scales[j]);
        verified_point_fix(point, j, s->fraction);
    }
}

/* Returns whether the system is linear. */
static bool copy_system(solving *s) {
    bool is_linear = true;
    for (int k = 0; k < s->point->size; k++) {
        sparse_poly *row = s->point->system + k;
        sparse_copy(row, s->equations + s->rows[k]);
        sparse_substitute(row, s->point->is_rational, s->point->rationals);
        is_linear &= sparse_degree(row) <= 1;
    }
    return is_linear;
}

static bool fix_suspects(solving *s) {
    bool any = false;
    for (int k = 0; k < s->point->size; k++)
        if (suspect_fraction(s->fraction, s->point->balls + s->point->unknowns[k])) {
            verified_point_fix(s->point, s->point->unknowns[k], s->fraction);
            any = true;
        }
    return any;
}

static bool all_vanish(solving *s) {
    for (int k = 0; k < s->point->size; k++)
        sparse_clear(s->equations + s->rows[k]);
    for (int i = 0; i < s->count; i++)
        if (verified_sign(s->point, s->equations + i) != 0)
            return false;
    return true;
}

static bool solve_in_rounds(solving *s) {
    while (substitute(s)) {
        choose_system(s);
        fix_undetermined(s);
        if (s->point->size == 0)
            return substitute(s);
        if (copy_system(s)) {
            if (!solve_linear_system(s->point))
                return false;
        } else if (!newton_prove(s->point)) {
            return false;
        } else if (!fix_suspects(s)) {
            return all_vanish(s);
        }
    }
    return false;
}

bool verified_point_solve(verified_point *point, const sparse_poly *equations, int count,
                          approximation near) {
    solving s = {.point = point, .count = count, .near = near};
    s.equations = array_zeroed(count, sizeof *s.equations);
    s.rows = array_new(count, sizeof *s.rows);
    fmpq_init(s.fraction);
    memcpy(point->scales, near.scales, point->count * sizeof *point->scales);
    for (int i = 0; i < count; i++) {
        sparse_copy(s.equations + i, equations + i);
        point->precision = FLINT_MAX(point->precision, 4 * sparse_height(equations + i));
    }
    for (int j = 0; j < point->count; j++)
        if (point->is_rational[j])
            arb_set_fmpq(point->balls + j, point->rationals + j, point->precision);
        else
            arb_set_d(point->balls + j, near.values[j]);
    bool solved = solve_in_rounds(&s);
    for (int i = 0; i < s.count; i++)
        sparse_clear(s.equations + i);
    fmpq_clear(s.fraction);
    flint_free(s.equations);
    flint_free(s.rows);
    return solved;
}
