/* That the generators reduce to zero by a lifted basis shows only that no point is false. That none
 * is missing needs elements which are known to lie in the ideal, or the generic Hilbert series.
 *
 * Either bounds the degree. As many distinct points, each checked by substitution, are then all the
 * points of a radical ideal. Any other ideal gets its whole basis in exact arithmetic. */
#include "solver/algebra/certify.h"

#include "solver/algebra/substitution.h"
#include "solver/base/assertion.h"
#include "solver/exact/exact_points.h"
#include "solver/groebner/hilbert.h"

typedef struct {
    const algebra_answer *answer;
    prover *work;
    const fmpz_mpoly_ctx_struct *ring;
    substitution values;
} proof;

static claim_status decided(bool holds) {
    return holds ? CLAIM_PROVED : CLAIM_REFUTED;
}

static bool lists_simple_points(const algebra_answer *answer) {
    return answer->dimension == 0 && answer->points.present &&
           fmpz_equal_si(answer->degree, answer->distinct);
}

static claim_status check_cost(proof *self, poly_view polys) {
    double cost = substitution_work_at(self->values.points, polys);
    return self->work->meter.spent + cost <= self->work->allowance ? CLAIM_PROVED : CLAIM_OPEN;
}

static claim_status check_vanishing(proof *self, poly_view polys) {
    if (polys.count == 0)
        return CLAIM_PROVED;
    if (!prover_affords(self->work, substitution_work_at(self->values.points, polys)))
        return CLAIM_OPEN;
    return decided(vanish_at_all_points(&self->values, polys));
}

static claim_status check_no_common_zero(proof *self, poly_view polys) {
    if (!prover_affords(self->work, substitution_work_at(self->values.points, polys)))
        return CLAIM_OPEN;
    return decided(vanish_together_at_no_point(&self->values, polys));
}

static claim_status check_list(proof *self, const poly_list *list,
                               claim_status (*check)(proof *, poly_view)) {
    poly_view polys = poly_view_of_list(list, self->ring);
    claim_status status = check(self, polys);
    flint_free(polys.items);
    return status;
}

/* That the listed points are as many as the degree, and lie on the saturated ideal. */
static claim_status check_by_substitution(proof *self) {
    const ideal_definition *ideal = self->work->ideal;
    const critical_system *system = ideal->system;
    const parametrization *points = &self->answer->points;
    if (self->answer->points_proved)
        return CLAIM_PROVED;
    ASSERT(ideal->dense.rows == 0);
    claim_status status = check_list(self, &ideal->generators, check_vanishing);
    for (slong i = 0; status == CLAIM_PROVED && i < system->nonzero.length; i++)
        status =
            check_no_common_zero(self, (poly_view){system->nonzero.items[i].zpoly, 1, self->ring});
    if (status == CLAIM_PROVED && system->exclude_singular)
        status = check_list(self, &ideal->singular_minors, check_no_common_zero);
    if (status != CLAIM_PROVED)
        return status;
    return decided(fmpz_poly_degree(points->polynomial) == self->answer->distinct &&
                   parametrization_is_simple(points));
}

static bool has_claimed_series(proof *self) {
    const algebra_answer *answer = self->answer;
    fmpz_poly_t series;
    fmpz_t degree;
    fmpz_poly_init(series), fmpz_init(degree);
    slong dimension = hilbert_series(series, &self->work->basis.leads);
    hilbert_degree(degree, series);
    bool same = dimension == answer->dimension && fmpz_equal(degree, answer->degree) &&
                fmpz_poly_equal(series, answer->observed.hilbert_numerator);
    fmpz_poly_clear(series), fmpz_clear(degree);
    return same;
}

static claim_status check_series(proof *self) {
    prover *work = self->work;
    if (!work->has_basis && !prover_find_basis(work, COMPLETE_GUIDED))
        return CLAIM_OPEN;
    return decided(has_claimed_series(self));
}

/* For an ideal whose degree is at least the claimed one: elements of it that leave no larger a
 * staircase are its basis. */
static claim_status check_series_from_inside(proof *self) {
    prover *work = self->work;
    if (!prover_try_plainly(work) && !prover_find_basis(work, COMPLETE_UNCHECKED))
        return CLAIM_OPEN;
    work->has_basis |= has_claimed_series(self);
    return check_series(self);
}

static claim_status check_simple_points(proof *self) {
    const bool had_basis = self->work->has_basis;
    if (!self->answer->points_proved &&
        check_list(self, &self->work->ideal->generators, check_cost) == CLAIM_OPEN)
        return CLAIM_OPEN;
    claim_status status =
        self->answer->counts_proved ? CLAIM_PROVED : check_series_from_inside(self);
    if (status == CLAIM_PROVED)
        status = check_by_substitution(self);
    /* Only the points show that the degree is no less. */
    if (status != CLAIM_PROVED)
        self->work->has_basis = had_basis;
    return status;
}

static claim_status check_by_traces(proof *self) {
    const parametrization *claimed = &self->answer->points;
    parametrization found;
    parametrization_init(&found, claimed->variable_count);
    for (slong v = 0; v < claimed->variable_count; v++)
        found.linear_form[v] = claimed->linear_form[v];
    fmpz_poly_set(found.polynomial, claimed->polynomial);
    fmpz_poly_factor_set(found.multiplicities, claimed->multiplicities);
    exact_points_find(&found, &self->work->basis, claimed->present ? FORM_CLAIMED : FORM_ANY);
    claim_status status =
        decided(found.present && fmpz_poly_degree(found.polynomial) == self->answer->distinct &&
                (!claimed->present || parametrization_equal(&found, claimed)));
    if (!found.present && (exact_basis_gave_up(&self->work->basis) || !claimed->present))
        status = CLAIM_OPEN;
    parametrization_clear(&found);
    return status;
}

static claim_status check_any_ideal(proof *self) {
    const algebra_answer *answer = self->answer;
    prover_try_plainly(self->work);
    claim_status status =
        answer->counts_proved ? check_series_from_inside(self) : check_series(self);
    if (status == CLAIM_PROVED && answer->dimension == 0 && answer->distinct >= 0 &&
        (answer->points.present || !answer->counts_proved))
        status = check_by_traces(self);
    return status;
}

static bool is_in_shape_position(const algebra_answer *answer, const integer_basis *claimed) {
    return fmpz_mpoly_ctx_ord(claimed->ring) == ORD_LEX &&
           fmpz_mpoly_total_degree_si(claimed->elements, claimed->ring) == answer->distinct;
}

/* A basis inside the ideal, with a staircase as large as the ideal's, is its Gröbner basis. */
static claim_status check_basis(proof *self, const integer_basis *claimed) {
    if (!claimed->present)
        return CLAIM_PROVED;
    prover *work = self->work;
    if (lists_simple_points(self->answer) && is_in_shape_position(self->answer, claimed))
        return check_vanishing(self,
                               (poly_view){claimed->elements, claimed->length, claimed->ring});
    claim_status status = check_series_from_inside(self);
    if (status != CLAIM_PROVED)
        return status;
    exact_basis *basis = &work->basis;
    bool inside = true;
    for (slong e = 0; inside && e < claimed->length; e++) {
        exact_poly element = {0};
        exact_poly_append_mpoly(&element, basis->leads.table, MONOMIAL_ONE, claimed->elements + e,
                                claimed->ring);
        inside = exact_basis_absorbs(basis, &element);
    }
    return exact_basis_gave_up(basis) ? CLAIM_OPEN : decided(inside);
}

claim_status certify_answer(const algebra_answer *answer, prover *work) {
    proof self = {.answer = answer, .work = work, .ring = work->ideal->system->ring->zctx};
    substitution_init(&self.values, &answer->points);
    claim_status status =
        lists_simple_points(answer) ? check_simple_points(&self) : check_any_ideal(&self);
    if (status == CLAIM_PROVED)
        status = check_basis(&self, &answer->grevlex);
    if (status == CLAIM_PROVED)
        status = check_basis(&self, &answer->lex);
    substitution_clear(&self.values);
    return status;
}
