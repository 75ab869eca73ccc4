/* Log-likelihoods are told apart by balls. Equal ones nearly always have the same terms in another
 * order; only if they have not are the likelihoods compared, as algebraic numbers. */
#include "solver/points/objective.h"

#include "solver/algebraic/decide.h"
#include "solver/base/memory.h"
#include "solver/poly/poly_sets.h"

enum { PATIENCE_BITS = 400, LONG_PATIENCE_BITS = 6000 };

void list_model_images(poly_list *images, fmpq_mpoly_t total, const critd_problem *problem) {
    const poly_list *map = &problem->model.map;
    poly_list_extend(images, map, problem->ring);
    for (slong j = 0; map->length == 0 && j < problem->stated_count; j++)
        fmpq_mpoly_gen(poly_list_append(images, problem->ring), j, problem->ring);
    bool is_scaled = problem->model.kind == MODEL_LIKELIHOOD && map->length > 0;
    fmpq_mpoly_set_si(total, !is_scaled, problem->ring);
    for (slong i = 0; is_scaled && i < map->length; i++)
        fmpq_mpoly_add(total, total, map->items + i, problem->ring);
}

/* The product of the probabilities to the powers of coprime integers in the counts' proportion. */
static formula likelihood_power(const point_objective *objective, formula_graph *graph) {
    const slong length = objective->image_count;
    fmpz *exponents = _fmpz_vec_init(length + 1), *common = exponents + length;
    _fmpq_vec_get_fmpz_vec_fmpz(exponents, common, objective->counts, length);
    _fmpz_vec_content(common, exponents, length);
    if (!fmpz_is_zero(common))
        _fmpz_vec_scalar_divexact_fmpz(exponents, exponents, length, common);
    formula product = FORMULA_ONE;
    for (slong bit = _fmpz_vec_max_bits(exponents, length) - 1; bit >= 0; bit--) {
        product = formula_mul(graph, product, product);
        for (slong i = 0; i < length; i++)
            if (fmpz_tstbit(exponents + i, bit))
                product = formula_mul(graph, product, objective->images[i]);
    }
    _fmpz_vec_clear(exponents, length + 1);
    return product;
}

static void add_images(point_objective *objective, const critd_problem *problem,
                       formula_graph *graph) {
    poly_list images = {0};
    fmpq_mpoly_t total;
    fmpq_mpoly_init(total, problem->ring);
    list_model_images(&images, total, problem);
    objective->image_count = images.length;
    objective->images = array_new(images.length, sizeof(formula));
    formula divisor = formula_polynomial(graph, total);
    for (slong i = 0; i < images.length; i++)
        objective->images[i] =
            formula_div(graph, formula_polynomial(graph, images.items + i), divisor);
    fmpq_mpoly_clear(total, problem->ring);
    poly_list_clear(&images, problem->ring);
}

void objective_init(point_objective *objective, const critd_problem *problem,
                    formula_graph *graph) {
    *objective = (point_objective){.value = formula_polynomial(graph, problem->objective)};
    if (problem->model.kind != MODEL_NONE)
        add_images(objective, problem, graph);
    if (problem->model.kind == MODEL_LIKELIHOOD) {
        objective->counts = problem->model.data;
        objective->value = likelihood_power(objective, graph);
    }
}

void objective_clear(point_objective *objective) {
    flint_free(objective->images);
}

static void log_likelihood(arb_t sum, const point_objective *objective, algebraic_point *point) {
    arb_t term;
    arb_init(term);
    arb_zero(sum);
    for (slong i = 0; i < objective->image_count; i++) {
        if (fmpq_is_zero(objective->counts + i))
            continue;
        arb_log(term, acb_realref(point_ball(point, objective->images[i])), point->precision);
        arb_div_fmpz(term, term, fmpq_denref(objective->counts + i), point->precision);
        arb_addmul_fmpz(sum, term, fmpq_numref(objective->counts + i), point->precision);
    }
    arb_clear(term);
}

/* Otherwise the log-likelihood is transcendental, by Lindemann's theorem. */
static bool is_certain(const point_objective *objective, algebraic_point *point) {
    for (slong i = 0; i < objective->image_count; i++)
        if (!fmpq_is_zero(objective->counts + i) &&
            point_compare_formulas(point, objective->images[i], point, FORMULA_ONE) != 0)
            return false;
    return true;
}

void objective_number(certified_number *number, const point_objective *objective,
                      algebraic_point *point, slong digits) {
    if (objective->counts == NULL) {
        point_number(number, point, objective->value, digits);
    } else if (is_certain(objective, point)) {
        point_number(number, point, FORMULA_ZERO, digits);
    } else {
        arb_t sum;
        arb_init(sum);
        for (;; point_refine(point)) {
            log_likelihood(sum, objective, point);
            if (number_set_irrational(number, sum, digits))
                break;
        }
        arb_clear(sum);
    }
}

typedef struct {
    const point_objective *objectives[2];
    algebraic_point *points[2];
} likelihood_pair;

/* 0 if the balls still overlap at this precision. */
static int compare_balls(const likelihood_pair *pair, slong precision) {
    algebraic_point *const *points = pair->points;
    arb_ptr sums = _arb_vec_init(2);
    int order = 0;
    for (;;) {
        for (int side = 0; side < 2; side++)
            log_likelihood(sums + side, pair->objectives[side], points[side]);
        order = arb_gt(sums, sums + 1) - arb_lt(sums, sums + 1);
        algebraic_point *coarser = points[points[0]->precision > points[1]->precision];
        if (order != 0 || coarser->precision >= precision)
            break;
        point_refine(coarser);
    }
    _arb_vec_clear(sums, 2);
    return order;
}

static bool have_the_same_terms(const likelihood_pair *pair) {
    const point_objective *a = pair->objectives[0], *b = pair->objectives[1];
    bool *is_matched = array_zeroed(b->image_count, sizeof *is_matched);
    bool matches = true;
    for (slong i = 0; matches && i < a->image_count; i++) {
        matches = fmpq_is_zero(a->counts + i);
        for (slong j = 0; !matches && j < b->image_count; j++) {
            matches = !is_matched[j] && fmpq_equal(a->counts + i, b->counts + j) &&
                      point_compare_formulas(pair->points[0], a->images[i], pair->points[1],
                                             b->images[j]) == 0;
            is_matched[j] |= matches;
        }
    }
    flint_free(is_matched);
    return matches;
}

int objective_compare(const point_objective *at_a, algebraic_point *a, const point_objective *at_b,
                      algebraic_point *b) {
    if (at_a->counts != NULL) {
        const likelihood_pair pair = {{at_a, at_b}, {a, b}};
        int order = compare_balls(&pair, PATIENCE_BITS);
        if (order != 0 || have_the_same_terms(&pair))
            return order;
        order = compare_balls(&pair, LONG_PATIENCE_BITS);
        if (order != 0)
            return order;
    }
    return point_compare_formulas(a, at_a->value, b, at_b->value);
}

certified_number *objective_images(const point_objective *objective, algebraic_point *point,
                                   slong digits) {
    certified_number *numbers = numbers_new(objective->image_count);
    for (slong i = 0; i < objective->image_count; i++)
        point_number(numbers + i, point, objective->images[i], digits);
    return numbers;
}
