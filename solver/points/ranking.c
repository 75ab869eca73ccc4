#include "solver/points/ranking.h"

#include <stdlib.h>

#include "solver/algebraic/boxes.h"
#include "solver/algebraic/decide.h"
#include "solver/algebraic/point_field.h"
#include "solver/base/memory.h"

enum { PRINTED_DEGREE = 32 /* of the minimal polynomials of the extreme values */ };
static const double MOST_NAMING_WORK = 1e8; /* a second or two */
static const double CHEAP_PROOF_WORK = 4e6; /* about 10 ms */

typedef struct {
    const real_point_list *list;
    algebraic_point *const *located;
    derivatives *table;
    slong *tie; /* points known to share a value share an entry, so a tie is proved only once */
} ranking;

static int compare_close_values(const ranking *state, slong a, slong b) {
    const certified_number *x = state->list->items[a].value;
    const certified_number *y = state->list->items[b].value;
    if (x->is_rational && y->is_rational)
        return fmpq_cmp(x->exact, y->exact);
    const point_objective *objective = &state->table->objective;
    return objective_compare(objective, state->located[a], objective, state->located[b]);
}

static int compare_values(const ranking *state, slong a, slong b) {
    slong merged = state->tie[b];
    int order = number_order(state->list->items[a].value, state->list->items[b].value);
    if (order != 0 || state->tie[a] == merged)
        return order;
    order = compare_close_values(state, a, b);
    for (slong i = 0; order == 0 && i < state->list->length; i++)
        if (state->tie[i] == merged)
            state->tie[i] = state->tie[a];
    return order;
}

static int compare_points(const void *first, const void *second, void *context) {
    const ranking *state = context;
    slong a = *(const slong *)first;
    slong b = *(const slong *)second;
    int order = compare_values(state, a, b);
    if (order != 0)
        return order;
    return box_order(state->list->items[a].coordinates, state->list->items[b].coordinates,
                     state->list->variable_count);
}

/* Each prime evaluates every term, and the primes grow with the degree times the point's height.
 * The proof repeats that for each product, and would take ten times as long as all else. */
static void name_value(fmpz_poly_t minimal, const ranking *state, slong index) {
    const critd_problem *problem = state->table->problem;
    algebraic_point *point = state->located[index];
    const fmpz_poly_struct *whole = point->set->source->polynomial;
    const double terms = (double)fmpq_mpoly_length(problem->objective, problem->ring);
    const double bits = (double)fmpq_mpoly_total_degree_si(problem->objective, problem->ring) *
                        (double)FLINT_ABS(fmpz_poly_max_bits(whole));
    if (state->table->objective.counts != NULL || state->list->items[index].value->is_rational ||
        terms * bits > MOST_NAMING_WORK || !point_field_is_cheap(point))
        return;
    const double size = (double)(point->factor >= 0 ? number_field_degree(point_field(point))
                                                    : fmpz_poly_degree(whole));
    proof_policy *proofs = &point->set->proofs;
    const proof_policy asked = *proofs;
    if (asked.effort == PROVE_CHEAP && (terms + size) * bits * size * size > CHEAP_PROOF_WORK)
        proofs->effort = PROVE_NONE;
    point_minimal_polynomial(minimal, point, state->table->objective.value, PRINTED_DEGREE);
    proofs->effort = asked.effort;
}

void rank_points(real_point_list *list, algebraic_point *const *located, derivatives *table) {
    slong count = list->length;
    if (count == 0)
        return;
    slong *order = array_new(count, sizeof *order);
    ranking state = {list, located, table, array_new(count, sizeof(slong))};
    for (slong i = 0; i < count; i++)
        order[i] = state.tie[i] = i;
    qsort_r(order, count, sizeof *order, compare_points, &state);
    real_point *sorted = array_new(count, sizeof *sorted);
    slong level = 0;
    for (slong i = 0; i < count; i++) {
        level += i > 0 && compare_values(&state, order[i - 1], order[i]) != 0;
        sorted[i] = list->items[order[i]];
        sorted[i].level = level;
    }
    name_value(list->lowest_polynomial, &state, order[0]);
    name_value(list->highest_polynomial, &state, order[count - 1]);
    flint_free(list->items);
    list->items = sorted;
    flint_free(order);
    flint_free(state.tie);
}
