#include "solver/infimum/germ.h"

#include "solver/algebraic/decide.h"
#include "solver/base/memory.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/variety.h"

enum { MAX_FIELD_DEGREE = 24, INVERSE_SQUARED_RADIUS = 1 << 12 };

/* The parametrization's linear form, whose value generates the field. */
static formula generator_formula(const algebraic_point *point, formula_graph *graph) {
    const parametrization *source = point->set->source;
    fmpq_mpoly_t form, term;
    fmpq_mpoly_init(form, graph->ring);
    fmpq_mpoly_init(term, graph->ring);
    for (slong i = 0; i < source->variable_count; i++) {
        fmpq_mpoly_gen(term, i, graph->ring);
        fmpq_mpoly_scalar_mul_si(term, term, source->linear_form[i], graph->ring);
        fmpq_mpoly_add(form, form, term, graph->ring);
    }
    formula item = formula_polynomial(graph, form);
    fmpq_mpoly_clear(form, graph->ring);
    fmpq_mpoly_clear(term, graph->ring);
    return item;
}

static void set_univariate(fmpq_mpoly_t poly, const fmpq_poly_t from, const germ *near) {
    ulong *exponents = array_zeroed(near->space.n, sizeof *exponents);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    fmpq_mpoly_zero(poly, near->ring);
    for (slong i = 0; i < from->length; i++) {
        exponents[near->space.n - 1] = i;
        fmpq_poly_get_coeff_fmpq(coefficient, from, i);
        fmpq_mpoly_set_coeff_fmpq_ui(poly, coefficient, exponents, near->ring);
    }
    fmpq_clear(coefficient);
    flint_free(exponents);
}

/* Each coordinate as a polynomial in the generator. */
static poly_list list_coordinates(const germ *near, const parametrization *source,
                                  const fmpq_poly_t minimal) {
    fmpq_poly_t inverse, value, gcd, unused;
    fmpq_poly_init(inverse);
    fmpq_poly_init(value);
    fmpq_poly_init(gcd);
    fmpq_poly_init(unused);
    fmpq_poly_set_fmpz_poly(value, source->denominator);
    fmpq_poly_rem(value, value, minimal);
    fmpq_poly_xgcd(gcd, inverse, unused, value, minimal);
    poly_list coordinates = {0};
    for (slong i = 0; i < source->variable_count; i++) {
        fmpq_poly_set_fmpz_poly(value, source->numerators + i);
        fmpq_poly_mul(value, value, inverse);
        fmpq_poly_rem(value, value, minimal);
        set_univariate(poly_list_append(&coordinates, near->ring), value, near);
    }
    fmpq_poly_clear(inverse);
    fmpq_poly_clear(value);
    fmpq_poly_clear(gcd);
    fmpq_poly_clear(unused);
    return coordinates;
}

/* The field's equation is the set's first. */
static void substitute(fmpq_mpoly_t image, const fmpq_mpoly_t poly, const poly_list *values,
                       const fmpq_mpoly_ctx_t from_ring, germ *near) {
    fmpq_mpoly_struct **pointers = array_new(values->length, sizeof(fmpq_mpoly_struct *));
    for (slong i = 0; i < values->length; i++)
        pointers[i] = values->items + i;
    if (!fmpq_mpoly_compose_fmpq_mpoly(image, poly, pointers, from_ring, near->ring))
        flint_abort();
    poly_list field = poly_list_of(near->set.equations.items);
    basis_reduce(image, &field, &near->space);
    flint_free(pointers);
}

static void move_problem(germ *near, const critd_problem *problem, const bool *is_tight,
                         poly_list *coordinates) {
    fmpq_mpoly_t moved;
    fmpq_mpoly_init(moved, near->ring);
    substitute(near->objective, problem->objective, coordinates, problem->ring, near);
    for (slong i = 0; i < coordinates->length; i++) {
        fmpq_mpoly_gen(moved, i, near->ring);
        fmpq_mpoly_add(coordinates->items + i, coordinates->items + i, moved, near->ring);
    }
    substitute(moved, problem->objective, coordinates, problem->ring, near);
    fmpq_mpoly_sub(near->objective, moved, near->objective, near->ring);
    for (slong i = 0; i < problem->constraints.length; i++) {
        if (problem->is_inequality[i] && !is_tight[i])
            continue;
        substitute(moved, problem->constraints.items + i, coordinates, problem->ring, near);
        if (problem->is_inequality[i])
            set_add_inequality(&near->set, moved, false, near->ring);
        else
            set_add_equation(&near->set, moved, near->ring);
    }
    fmpq_mpoly_clear(moved, near->ring);
}

/* A monotone polynomial has only one root in the enclosure. */
static void refine_until_monotone(algebraic_point *point, const fmpz_poly_t minimal) {
    arb_poly_t derivative;
    arb_t slope;
    arb_poly_init(derivative);
    arb_init(slope);
    for (;; point_refine(point)) {
        arb_poly_set_fmpz_poly(derivative, minimal, point->precision);
        arb_poly_derivative(derivative, derivative, point->precision);
        arb_poly_evaluate(slope, derivative, acb_realref(point->root->enclosure), point->precision);
        if (!arb_contains_zero(slope))
            break;
    }
    arb_poly_clear(derivative);
    arb_clear(slope);
}

static void isolate_generator(germ *near, algebraic_point *point, const fmpz_poly_t minimal) {
    refine_until_monotone(point, minimal);
    fmpq_mpoly_t bound;
    fmpq_t end;
    arf_t exact_end;
    fmpq_mpoly_init(bound, near->ring);
    fmpq_init(end);
    arf_init(exact_end);
    for (int side = -1; side <= 1; side += 2) {
        (side > 0 ? arb_get_lbound_arf : arb_get_ubound_arf)(
            exact_end, acb_realref(point->root->enclosure), ARF_PREC_EXACT);
        arf_get_fmpq(end, exact_end);
        fmpq_mpoly_gen(bound, near->space.n - 1, near->ring);
        fmpq_mpoly_sub_fmpq(bound, bound, end, near->ring);
        fmpq_mpoly_scalar_mul_si(bound, bound, side, near->ring);
        set_add_inequality(&near->set, bound, false, near->ring);
    }
    fmpq_mpoly_clear(bound, near->ring);
    fmpq_clear(end);
    arf_clear(exact_end);
}

/* Unequal axes keep a symmetric problem from having whole circles of critical points on it. */
static void add_ellipsoid(germ *near) {
    fmpq_mpoly_t term;
    fmpq_mpoly_init(term, near->ring);
    for (slong i = 0; i < near->space.n - 1; i++) {
        fmpq_mpoly_gen(term, i, near->ring);
        fmpq_mpoly_mul(term, term, term, near->ring);
        fmpq_mpoly_scalar_mul_si(term, term, i + 2, near->ring);
        fmpq_mpoly_add(near->norm, near->norm, term, near->ring);
    }
    fmpq_mpoly_scalar_mul_si(term, near->norm, -INVERSE_SQUARED_RADIUS, near->ring);
    fmpq_mpoly_add_si(term, term, 1, near->ring);
    set_add_inequality(&near->set, term, false, near->ring);
    fmpq_mpoly_clear(term, near->ring);
}

static void build(germ *near, const critd_problem *problem, algebraic_point *point,
                  const bool *is_tight, const fmpz_poly_t minimal) {
    fmpq_poly_t field;
    fmpq_poly_init(field);
    fmpq_poly_set_fmpz_poly(field, minimal);
    fmpq_mpoly_init(near->objective, near->ring);
    fmpq_mpoly_init(near->norm, near->ring);
    near->set = (semialgebraic_set){.is_bounded = true};
    set_univariate(poly_list_append(&near->set.equations, near->ring), field, near);
    poly_list coordinates = list_coordinates(near, point->set->source, field);
    move_problem(near, problem, is_tight, &coordinates);
    near->tight_count = near->set.nonnegative.length;
    add_ellipsoid(near);
    if (fmpz_poly_degree(minimal) > 1)
        isolate_generator(near, point, minimal);
    arb_init(near->generator);
    arb_set(near->generator, acb_realref(point->root->enclosure));
    poly_list_clear(&coordinates, near->ring);
    fmpq_poly_clear(field);
}

bool germ_init(germ *near, const critd_problem *problem, algebraic_point *point,
               const bool *is_tight, formula_graph *graph, const solver_environment *environment) {
    fmpz_poly_t minimal;
    fmpz_poly_init(minimal);
    slong most = problem->options.certify ? WORD_MAX : MAX_FIELD_DEGREE;
    bool is_small =
        point_minimal_polynomial(minimal, point, generator_formula(point, graph), most) &&
        fmpz_poly_degree(minimal) <= most;
    if (is_small) {
        fmpq_mpoly_ctx_init(near->ring, fmpq_mpoly_ctx_nvars(problem->ring) + 1, ORD_DEGREVLEX);
        geometry_init(&near->space, near->ring, &problem->options, environment);
        build(near, problem, point, is_tight, minimal);
    }
    fmpz_poly_clear(minimal);
    return is_small;
}

void germ_clear(germ *near) {
    fmpq_mpoly_clear(near->objective, near->ring);
    fmpq_mpoly_clear(near->norm, near->ring);
    arb_clear(near->generator);
    set_clear(&near->set, &near->space);
    geometry_clear(&near->space);
    fmpq_mpoly_ctx_clear(near->ring);
}
