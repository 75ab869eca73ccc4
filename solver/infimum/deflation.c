#include "solver/infimum/deflation.h"

#include "solver/poly/poly_sets.h"

/* A condition on a positive multiple of x says the same of x^k, once roots are taken positive. */
static bool is_sign_of_variable(const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    return fmpz_mpoly_is_gen(poly->zpoly, -1, ring->zctx) && fmpq_sgn(poly->content) > 0;
}

static void narrow_strides(fmpz *strides, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    slong n = fmpq_mpoly_ctx_nvars(ring);
    fmpz *shifts = _fmpz_vec_init(2 * n), *steps = shifts + n;
    fmpz_mpoly_deflation(shifts, steps, poly->zpoly, ring->zctx);
    for (slong i = 0; i < 2 * n; i++)
        fmpz_gcd(strides + i % n, strides + i % n, shifts + i);
    _fmpz_vec_clear(shifts, 2 * n);
}

static void deflate(fmpq_mpoly_t image, const fmpq_mpoly_t poly, const fmpz *strides,
                    const fmpq_mpoly_ctx_t ring) {
    slong n = fmpq_mpoly_ctx_nvars(ring);
    fmpz *shifts = _fmpz_vec_init(n);
    fmpq_set(image->content, poly->content);
    fmpz_mpoly_deflate(image->zpoly, poly->zpoly, shifts, strides, ring->zctx);
    fmpq_mpoly_reduce(image, ring);
    _fmpz_vec_clear(shifts, n);
}

static poly_list deflate_conditions(const poly_list *polys, const fmpz *strides,
                                    const fmpq_mpoly_ctx_t ring) {
    poly_list images = poly_list_joined(polys, NULL, ring);
    for (slong i = 0; i < polys->length; i++)
        if (!is_sign_of_variable(polys->items + i, ring))
            deflate(images.items + i, polys->items + i, strides, ring);
    return images;
}

void deflation_init(deflation *smaller, const critd_problem *problem) {
    const fmpq_mpoly_ctx_struct *ring = problem->ring;
    slong n = fmpq_mpoly_ctx_nvars(ring);
    *smaller = (deflation){*problem, _fmpz_vec_init(n)};
    narrow_strides(smaller->strides, problem->objective, ring);
    const poly_list *conditions[] = {&problem->constraints, &problem->nonzero};
    for (size_t k = 0; k < 2; k++)
        for (slong i = 0; i < conditions[k]->length; i++)
            if (!is_sign_of_variable(conditions[k]->items + i, ring))
                narrow_strides(smaller->strides, conditions[k]->items + i, ring);
    for (slong i = 0; i < n; i++)
        if (fmpz_is_zero(smaller->strides + i))
            fmpz_one(smaller->strides + i);
    fmpq_mpoly_init(smaller->problem.objective, ring);
    deflate(smaller->problem.objective, problem->objective, smaller->strides, ring);
    smaller->problem.constraints =
        deflate_conditions(&problem->constraints, smaller->strides, ring);
    smaller->problem.nonzero = deflate_conditions(&problem->nonzero, smaller->strides, ring);
    smaller->problem.written_objective = EXPR_NONE;
}

void deflation_clear(deflation *smaller) {
    critd_problem *problem = &smaller->problem;
    _fmpz_vec_clear(smaller->strides, fmpq_mpoly_ctx_nvars(problem->ring));
    fmpq_mpoly_clear(problem->objective, problem->ring);
    poly_list_clear(&problem->constraints, problem->ring);
    poly_list_clear(&problem->nonzero, problem->ring);
}

void deflation_set_init(semialgebraic_set *set, const deflation *smaller) {
    const fmpq_mpoly_ctx_struct *ring = smaller->problem.ring;
    set_init(set, &smaller->problem);
    fmpq_mpoly_t variable;
    fmpq_mpoly_init(variable, ring);
    for (slong i = 0; i < fmpq_mpoly_ctx_nvars(ring); i++) {
        fmpq_mpoly_gen(variable, i, ring);
        if (fmpz_is_even(smaller->strides + i) && !set_states_nonnegative(set, variable, ring))
            set_add_inequality(set, variable, false, ring);
    }
    fmpq_mpoly_clear(variable, ring);
}

static bool rational_root(fmpq_t root, const fmpq_t power, slong index) {
    fmpz_root(fmpq_numref(root), fmpq_numref(power), index);
    fmpz_root(fmpq_denref(root), fmpq_denref(power), index);
    fmpq_t again;
    fmpq_init(again);
    fmpq_pow_si(again, root, index);
    bool is_exact = fmpq_equal(again, power);
    fmpq_clear(again);
    return is_exact;
}

/* `number` holds the coordinate, and gets its real root. */
static void take_root(certified_number *number, algebraic_point *point, slong variable, slong index,
                      slong digits) {
    fmpq_t exact;
    arb_t root;
    fmpq_init(exact);
    arb_init(root);
    bool is_done = number->is_rational && rational_root(exact, number->exact, index);
    if (is_done)
        number_set_rational(number, exact, digits);
    int sign = point_sign(point, formula_variable(variable));
    while (!is_done) {
        arb_mul_si(root, acb_realref(point_ball(point, formula_variable(variable))), sign,
                   point->precision);
        arb_root_ui(root, root, index, point->precision);
        arb_mul_si(root, root, sign, point->precision);
        number->is_rational = false;
        is_done = arb_is_finite(root) && number_set_irrational(number, root, digits);
        if (!is_done)
            point_refine(point);
    }
    fmpq_clear(exact);
    arb_clear(root);
}

void deflation_describe(verdict_point *described, sample_point point, const deflation *smaller,
                        geometry *space) {
    sample_describe(described, point, &smaller->problem, space);
    for (slong i = 0; i < space->n; i++)
        if (!fmpz_is_one(smaller->strides + i))
            take_root(described->coordinates + i, point.at, i, fmpz_get_si(smaller->strides + i),
                      space->digits);
}
