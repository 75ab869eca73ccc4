/* The curves are x_i = a_i + b_i s^(w_i) with small integers, and the variables that equations
 * define follow from the others. Far out, each polynomial has the sign of its leading term in s. */
#include "solver/infimum/escape.h"

#include "solver/base/memory.h"
#include "solver/base/mix.h"

enum { RANDOM_CURVES = 40 };
static const double WORK_PER_TERM = 500;

typedef struct {
    infimum_outcome *outcome;
    fmpq_poly_struct *coordinates, **pointers;
    slong *defined;
    fmpq_poly_t image;
} trial_curve;

/* The image along the curve, which holds until the next call. */
static const fmpq_poly_struct *along(trial_curve *curve, const fmpq_mpoly_t poly) {
    geometry *space = curve->outcome->space;
    geometry_spend(space, WORK_PER_TERM * (double)(space->n + poly->zpoly->length));
    if (!fmpq_mpoly_compose_fmpq_poly(curve->image, poly, curve->pointers, space->ring))
        flint_abort();
    return curve->image;
}

static int final_sign(const fmpq_poly_t image) {
    return image->length == 0 ? 0 : fmpz_sgn(image->coeffs + image->length - 1);
}

/* The first curves are the axes, in both directions. */
static void choose_curve(trial_curve *curve, slong index, slong n) {
    uint64_t state = index;
    for (slong i = 0; i < n; i++) {
        fmpq_poly_struct *coordinate = curve->coordinates + i;
        fmpq_poly_zero(coordinate);
        if (index < 2 * n) {
            fmpq_poly_set_coeff_si(coordinate, 1, i != index / 2 ? 0 : 1 - 2 * (index % 2));
            continue;
        }
        static const slong slopes[] = {1, -1, 1, -1, 2, -2};
        fmpq_poly_set_si(coordinate, (slong)(mix_next(&state) % 5) - 2);
        slong power = (slong)(mix_next(&state) % (index % 2 == 0 ? 2 : 4));
        if (power > 0)
            fmpq_poly_set_coeff_si(coordinate, power, slopes[mix_next(&state) % 6]);
    }
}

static void solve_for_defined(trial_curve *curve) {
    const poly_list *equations = &curve->outcome->task.set->equations;
    const geometry *space = curve->outcome->space;
    fmpq_mpoly_t derivative;
    fmpq_mpoly_init(derivative, space->ring);
    for (slong j = 0; j < equations->length; j++) {
        if (curve->defined[j] < 0)
            continue;
        fmpq_poly_struct *coordinate = curve->coordinates + curve->defined[j];
        fmpq_mpoly_derivative(derivative, equations->items + j, curve->defined[j], space->ring);
        fmpq_poly_zero(coordinate);
        fmpq_poly_scalar_div_fmpq(coordinate, along(curve, equations->items + j),
                                  derivative->content);
        fmpq_poly_neg(coordinate, coordinate);
    }
    fmpq_mpoly_clear(derivative, space->ring);
}

static bool final_signs_lie_in(trial_curve *curve, const poly_list *polys, int least, int most) {
    for (slong i = 0; i < polys->length; i++) {
        int sign = final_sign(along(curve, polys->items + i));
        if (sign < least || sign > most)
            return false;
    }
    return true;
}

static bool escapes(trial_curve *curve) {
    const infimum_task *task = &curve->outcome->task;
    const fmpq_poly_struct *value = along(curve, task->objective);
    if (value->length < 2 || final_sign(value) > 0)
        return false;
    for (slong i = 0; i < task->set->open_factors.length; i++)
        if (final_sign(along(curve, task->set->open_factors.items + i)) == 0)
            return false;
    return final_signs_lie_in(curve, &task->set->equations, 0, 0) &&
           final_signs_lie_in(curve, &task->set->nonnegative, 0, 1) &&
           final_signs_lie_in(curve, &task->set->positive, 1, 1);
}

static void offer_point_far_out(trial_curve *curve) {
    geometry *space = curve->outcome->space;
    fmpq *coordinates = _fmpq_vec_init(space->n);
    fmpz_t parameter;
    fmpz_init_set_ui(parameter, 10);
    for (bool is_inside = false; !is_inside; fmpz_mul(parameter, parameter, parameter)) {
        for (slong i = 0; i < space->n; i++)
            fmpq_poly_evaluate_fmpz(coordinates + i, curve->coordinates + i, parameter);
        sample_batch *batch = batch_new_rational(coordinates, space);
        is_inside = set_contains(curve->outcome->task.set, batch_point(batch, 0), space);
        if (is_inside)
            outcome_offer(curve->outcome, batch_point(batch, 0));
        batch_release(batch);
    }
    fmpz_clear(parameter);
    _fmpq_vec_clear(coordinates, space->n);
}

void try_escape_curves(infimum_outcome *outcome) {
    slong n = outcome->space->n;
    trial_curve curve = {.outcome = outcome,
                         .coordinates = array_new(n, sizeof(fmpq_poly_struct)),
                         .pointers = array_new(n, sizeof(fmpq_poly_struct *)),
                         .defined = set_defined_variables(outcome->task.set, outcome->space)};
    fmpq_poly_init(curve.image);
    for (slong i = 0; i < n; i++)
        fmpq_poly_init(curve.pointers[i] = curve.coordinates + i);
    for (slong index = 0; index < 2 * n + RANDOM_CURVES && outcome_is_open(outcome); index++) {
        choose_curve(&curve, index, n);
        solve_for_defined(&curve);
        if (!escapes(&curve))
            continue;
        offer_point_far_out(&curve);
        outcome_settle(outcome, VERDICT_UNBOUNDED,
                       "A curve through the point stays feasible far out, and the "
                       "objective improves without bound along it.");
    }
    for (slong i = 0; i < n; i++)
        fmpq_poly_clear(curve.coordinates + i);
    fmpq_poly_clear(curve.image);
    flint_free(curve.coordinates);
    flint_free(curve.pointers);
    flint_free(curve.defined);
}
