#include "solver/algebraic/point_set.h"

#include "solver/algebraic/number.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/roots/aberth.h"
#include "solver/roots/isolate.h"

enum { SPARE_BITS = 40, LEAST_DIGITS = 17, SPOTTING_BITS = 80, REFINING_EVALUATIONS = 10 };

static slong working_precision(const algebraic_point *point) {
    return point->precision + point->root->lost_bits;
}

static void combine_balls(acb_t sum, const formula_node *node, void *const *values,
                          slong precision) {
    /* Shallow copies, which give the dot product the vector that it wants. */
    acb_ptr terms = array_new(node->count, sizeof *terms);
    for (slong i = 0; i < node->count; i++)
        terms[i] = *(acb_srcptr)values[node->operands[i]];
    acb_dot_fmpz(sum, NULL, 0, terms, 1, node->weights, 1, node->count, precision);
    flint_free(terms);
    if (!fmpq_is_one(node->scale)) {
        acb_mul_fmpz(sum, sum, fmpq_numref(node->scale), precision);
        acb_div_fmpz(sum, sum, fmpq_denref(node->scale), precision);
    }
}

static bool compute_ball(void *value, const formula_node *node, void *const *values,
                         void *context) {
    const algebraic_point *point = ((const point_set *)context)->balls_owner;
    slong precision = point->precision;
    switch (node->kind) {
    case NODE_CONSTANT:
        acb_set_fmpq(value, node->scale, precision);
        break;
    case NODE_VARIABLE:
        acb_set(value, point->coordinates + node->variable);
        break;
    case NODE_COMBINATION:
        combine_balls(value, node, values, precision);
        break;
    case NODE_PRODUCT:
        acb_mul(value, values[node->operands[0]], values[node->operands[1]], precision);
        break;
    default:
        acb_inv(value, values[node->operands[0]], precision);
    }
    return true;
}

static void init_ball(void *value, const void *context) {
    (void)context;
    acb_init(value);
}

static void clear_ball(void *value) {
    acb_clear(value);
}

static const arithmetic BALLS = {sizeof(acb_struct), init_ball, clear_ball, compute_ball};

static void evaluate_at_root(acb_t value, const arb_poly_t poly, const algebraic_point *point) {
    acb_srcptr at = point->root->enclosure;
    if (point->root->is_real)
        arb_poly_evaluate_rectangular(acb_realref(value), poly, acb_realref(at),
                                      working_precision(point));
    else
        evaluate_complex(value, poly, at, working_precision(point));
}

/* Touches nothing shared, so points can be located in parallel. */
static void locate(algebraic_point *point) {
    const point_set *set = point->set;
    slong count = set->source->variable_count;
    root_refine(point->root, &set->polynomial, point->precision);
    acb_t denominator;
    acb_init(denominator);
    evaluate_at_root(denominator, set->fractions + count, point);
    for (slong i = 0; i < count; i++) {
        acb_ptr coordinate = point->coordinates + i;
        evaluate_at_root(coordinate, set->fractions + i, point);
        if (point->root->is_real)
            arb_div(acb_realref(coordinate), acb_realref(coordinate), acb_realref(denominator),
                    point->precision);
        else
            acb_div(coordinate, coordinate, denominator, point->precision);
    }
    acb_clear(denominator);
}

static void locate_first(void *context, work_piece item) {
    point_set *set = context;
    set->points[item.first] =
        (algebraic_point){.set = set,
                          .root = set->roots.items + item.first,
                          .coordinates = _acb_vec_init(set->source->variable_count),
                          .precision = set->first_precision,
                          .factor = -1};
    locate(set->points + item.first);
}

static void convert_fractions(point_set *set) {
    const parametrization *source = set->source;
    slong count = source->variable_count;
    set->fractions = array_new(count + 1, sizeof *set->fractions);
    for (slong i = 0; i <= count; i++) {
        arb_poly_init(set->fractions + i);
        arb_poly_set_fmpz_poly(set->fractions + i,
                               i < count ? source->numerators + i : source->denominator,
                               ARF_PREC_EXACT);
    }
}

/* The simplest fraction in a coarse ball is worth trying if it lies in the fine one too. A rational
 * root that is missed here is found by factoring. */
static void spot_rational_root(algebraic_point *point) {
    arb_t ball;
    fmpq_t fraction;
    arb_init(ball);
    fmpq_init(fraction);
    arb_set_round(ball, acb_realref(point->root->enclosure), SPOTTING_BITS);
    simplest_fraction(fraction, ball);
    if (arb_contains_fmpq(acb_realref(point->root->enclosure), fraction)) {
        fmpz_poly_t linear;
        fmpz_poly_init(linear);
        fmpz_poly_set_fmpz(linear, fmpq_numref(fraction));
        fmpz_poly_neg(linear, linear);
        fmpz_poly_set_coeff_fmpz(linear, 1, fmpq_denref(fraction));
        point->factor = exact_split_off(point->set->exact, linear);
        fmpz_poly_clear(linear);
    }
    arb_clear(ball);
    fmpq_clear(fraction);
}

point_set *point_set_new(const parametrization *source, const formula_graph *graph,
                         point_set_options options) {
    slong degree = fmpz_poly_degree(source->polynomial);
    point_set *set = flint_malloc(sizeof *set);
    *set = (point_set){
        .source = source,
        .first_precision = FLINT_MAX(options.digits, LEAST_DIGITS) * 10 / 3 + SPARE_BITS,
        .proofs = {.effort = options.effort},
        .exact = exact_values_new(source, graph),
    };
    evaluation_init(&set->balls, graph, &BALLS, set);
    convert_fractions(set);
    root_polynomial_init(&set->polynomial, source->polynomial);
    isolate_real_roots(&set->roots, &set->polynomial);
    if (options.with_non_real && set->roots.length < degree)
        isolate_non_real_roots(&set->roots, &set->polynomial);
    set->length = set->roots.length;
    set->points = array_new(set->length, sizeof *set->points);
    double evaluations = (double)(set->length * (REFINING_EVALUATIONS + source->variable_count));
    run_items(threads_for(evaluations * evaluation_cost(&set->polynomial)), set->length,
              locate_first, set);
    for (slong i = 0; i < set->length && set->points[i].root->is_real; i++)
        spot_rational_root(set->points + i);
    return set;
}

void point_set_free(point_set *set) {
    slong count = set->source->variable_count;
    for (slong i = 0; i < set->length; i++)
        _acb_vec_clear(set->points[i].coordinates, count);
    for (slong i = 0; i <= count; i++)
        arb_poly_clear(set->fractions + i);
    flint_free(set->points);
    flint_free(set->fractions);
    root_list_clear(&set->roots);
    root_polynomial_clear(&set->polynomial);
    evaluation_clear(&set->balls);
    exact_values_free(set->exact);
    flint_free(set);
}

void point_refine(algebraic_point *point) {
    point->precision *= 2;
    locate(point);
    point->set->balls_owner = NULL;
}

acb_srcptr point_ball(algebraic_point *point, formula item) {
    point_set *set = point->set;
    if (set->balls_owner != point)
        evaluation_reset(&set->balls);
    set->balls_owner = point;
    return evaluation_get(&set->balls, item);
}

bool point_may_be_root(const algebraic_point *point, const fmpz_poly_t poly) {
    acb_t value;
    acb_init(value);
    arb_fmpz_poly_evaluate_acb(value, poly, point->root->enclosure, working_precision(point));
    bool may_vanish = acb_contains_zero(value);
    acb_clear(value);
    return may_vanish;
}

/* -1 while more than one factor may vanish. */
static slong only_vanishing_factor(const algebraic_point *point, const fmpz_poly_factor_t factors) {
    slong found = -1;
    slong candidates = 0;
    for (slong i = 0; i < factors->num && candidates < 2; i++) {
        if (point_may_be_root(point, factors->p + i)) {
            found = i;
            candidates++;
        }
    }
    return candidates == 1 ? found : -1;
}

slong point_vanishing_factor(algebraic_point *point, const fmpz_poly_factor_t factors) {
    if (factors->num == 1)
        return 0;
    for (;; point_refine(point)) {
        slong found = only_vanishing_factor(point, factors);
        if (found >= 0)
            return found;
    }
}

slong point_multiplicity(algebraic_point *point) {
    const fmpz_poly_factor_struct *factors = point->set->source->multiplicities;
    return factors->exp[point_vanishing_factor(point, factors)];
}
