#include "solver/algebra/proved_basis.h"

#include "solver/algebra/algebra.h"
#include "solver/base/memory.h"
#include "solver/groebner/f4.h"
#include "solver/groebner/hilbert.h"
#include "solver/groebner/pairs.h"
#include "solver/groebner/terms.h"

static void copy_terms(fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring, const fmpz_mpoly_t from,
                       const fmpz_mpoly_ctx_t from_ring, bool homogenise) {
    slong known = fmpz_mpoly_ctx_nvars(from_ring), last = fmpq_mpoly_ctx_nvars(ring) - 1;
    slong degree = fmpz_mpoly_total_degree_si(from, from_ring);
    ulong *exponents = array_zeroed(FLINT_MAX(known, last + 1), sizeof *exponents);
    fmpq_mpoly_zero(poly, ring);
    for (slong t = 0; t < from->length; t++) {
        fmpz_mpoly_get_term_exp_ui(exponents, from, t, from_ring);
        if (homogenise)
            exponents[last] = degree;
        for (slong v = 0; homogenise && v < last; v++)
            exponents[last] -= exponents[v];
        fmpz_mpoly_push_term_fmpz_ui(poly->zpoly, from->coeffs + t, exponents, ring->zctx);
    }
    fmpz_mpoly_sort_terms(poly->zpoly, ring->zctx);
    fmpz_mpoly_combine_like_terms(poly->zpoly, ring->zctx);
    fmpq_one(poly->content);
    fmpq_mpoly_reduce(poly, ring);
    flint_free(exponents);
}

void poly_into_ring(fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring, const fmpz_mpoly_t from,
                    const fmpz_mpoly_ctx_t from_ring) {
    copy_terms(poly, ring, from, from_ring, false);
}

void proved_basis_reduce(fmpq_mpoly_t poly, const proved_basis *basis) {
    slong count = basis->elements.length;
    if (count == 0)
        return;
    poly_list outputs = {0};
    for (slong i = 0; i <= count; i++)
        poly_list_append(&outputs, basis->ring);
    fmpq_mpoly_struct **divisors = array_new(2 * count, sizeof(fmpq_mpoly_struct *));
    fmpq_mpoly_struct **quotients = divisors + count;
    for (slong i = 0; i < count; i++) {
        divisors[i] = basis->elements.items + i;
        quotients[i] = outputs.items + i;
    }
    fmpq_mpoly_divrem_ideal(quotients, outputs.items + count, poly, divisors, count, basis->ring);
    fmpq_mpoly_swap(poly, outputs.items + count, basis->ring);
    flint_free(divisors);
    poly_list_clear(&outputs, basis->ring);
}

static void init_empty(proved_basis *basis, const fmpq_mpoly_ctx_t ring) {
    *basis = (proved_basis){.ring = ring};
    basis_init(&basis->leads, fmpq_mpoly_ctx_nvars(ring), ORDER_GREVLEX, 2);
    fmpz_poly_init(basis->series);
}

void proved_basis_clear(proved_basis *basis) {
    poly_list_clear(&basis->elements, basis->ring);
    basis_clear(&basis->leads);
    fmpz_poly_clear(basis->series);
}

static bool take_elements(proved_basis *basis, const integer_basis *from) {
    term_sum lead = {0};
    for (slong e = 0; e < from->length; e++) {
        fmpq_mpoly_struct *element = poly_list_append(&basis->elements, basis->ring);
        poly_into_ring(element, basis->ring, from->elements + e, from->ring);
        term_sum_add(&lead,
                     monomial_of_term(basis->leads.table, element->zpoly, 0, basis->ring->zctx), 1,
                     2);
        basis_add_sum(&basis->leads, &lead);
    }
    critd_error ignored;
    return f4_complete(&basis->leads, (f4_options){0}, &ignored) != F4_FAILED;
}

/* The element, made monic and multiplied up to the lead `lcm`. */
static void raise_element(fmpq_mpoly_t multiple, proved_basis *basis, uint32_t e, monomial lcm) {
    monomial_table *table = basis->leads.table;
    ulong exponents[table->variables];
    monomial_to_exponents(exponents, table,
                          monomial_divide(table, lcm, basis->leads.elements[e].lead));
    fmpq_mpoly_zero(multiple, basis->ring);
    fmpq_mpoly_push_term_ui_ui(multiple, 1, exponents, basis->ring);
    fmpq_mpoly_reduce(multiple, basis->ring);
    fmpq_mpoly_mul(multiple, multiple, basis->elements.items + e, basis->ring);
    fmpq_mpoly_make_monic(multiple, multiple, basis->ring);
}

/* For a reduced basis, whose elements and leads are then in the same order. */
static bool is_groebner_basis_over(proved_basis *basis, const poly_list *generators) {
    fmpq_mpoly_t remainder, other;
    fmpq_mpoly_init(remainder, basis->ring);
    fmpq_mpoly_init(other, basis->ring);
    for (slong g = 0; g < generators->length && fmpq_mpoly_is_zero(remainder, basis->ring); g++) {
        fmpq_mpoly_set(remainder, generators->items + g, basis->ring);
        proved_basis_reduce(remainder, basis);
    }
    pair_set pairs = {0};
    pairs_update(&pairs, &basis->leads);
    for (size_t i = 0; i < pairs.count && fmpq_mpoly_is_zero(remainder, basis->ring); i++) {
        raise_element(remainder, basis, pairs.items[i].older, pairs.items[i].lcm);
        raise_element(other, basis, pairs.items[i].newer, pairs.items[i].lcm);
        fmpq_mpoly_sub(remainder, remainder, other, basis->ring);
        proved_basis_reduce(remainder, basis);
    }
    bool all_vanish = fmpq_mpoly_is_zero(remainder, basis->ring) && !basis->leads.table->overflowed;
    pairs_clear(&pairs);
    fmpq_mpoly_clear(other, basis->ring);
    fmpq_mpoly_clear(remainder, basis->ring);
    return all_vanish;
}

bool proved_basis_find(proved_basis *basis, const poly_list *generators,
                       const fmpq_mpoly_ctx_t ring, const solver_environment *environment) {
    fmpq_mpoly_ctx_t wider;
    fmpq_mpoly_ctx_init(wider, fmpq_mpoly_ctx_nvars(ring) + 1, ORD_DEGREVLEX);
    poly_list forms = {0};
    for (slong g = 0; g < generators->length; g++)
        copy_terms(poly_list_append(&forms, wider), wider, generators->items[g].zpoly, ring->zctx,
                   true);

    algebra_answer lifted;
    critd_error ignored;
    proved_basis homogeneous;
    init_empty(&homogeneous, wider);
    init_empty(basis, ring);
    bool proved =
        algebra_solve_equations(&lifted, &(critical_system){.ring = wider, .equations = forms},
                                OUTPUT_GREVLEX_BASIS, environment, &ignored) &&
        take_elements(&homogeneous, &lifted.grevlex) &&
        is_groebner_basis_over(&homogeneous, &forms) && take_elements(basis, &lifted.grevlex);
    if (proved)
        basis->dimension = hilbert_series(basis->series, &basis->leads);

    proved_basis_clear(&homogeneous);
    algebra_answer_clear(&lifted);
    poly_list_clear(&forms, wider);
    fmpq_mpoly_ctx_clear(wider);
    return proved;
}
