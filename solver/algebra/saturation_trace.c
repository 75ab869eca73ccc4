/* It eliminates z from I + <z g - 1>, where g is the product of the nonzero polynomials and of one
 * integer combination of the singular minors. An unlucky combination removes too much, which shows
 * in the leading monomials. */
#include "solver/algebra/saturation_trace.h"

#include "solver/base/memory.h"
#include "solver/base/mix.h"
#include "solver/groebner/terms.h"
#include "solver/ideal/layout.h"

enum { WEIGHT_LIMIT = 1 << 20, MAX_PRODUCT_TERMS = 5000 };

struct saturation_trace {
    const fmpq_mpoly_ctx_struct *ring;
    fmpq_mpoly_t product; /* g */
    groebner_basis wider;
    generator_layout layout;
    uint32_t inverse_block; /* holds z g - 1 */
    groebner_trace trace;
};

static void combine_minors(fmpq_mpoly_t sum, const poly_list *minors, const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_t term;
    fmpq_mpoly_init(term, ring);
    uint64_t state = 0;
    for (slong i = 0; i < minors->length; i++) {
        fmpq_mpoly_scalar_mul_ui(term, minors->items + i, 1 + mix_next(&state) % WEIGHT_LIMIT,
                                 ring);
        fmpq_mpoly_add(sum, sum, term, ring);
    }
    fmpq_mpoly_clear(term, ring);
}

static bool find_product(fmpq_mpoly_t product, const ideal_definition *ideal) {
    const critical_system *system = ideal->system;
    combine_minors(product, &ideal->singular_minors, system->ring);
    if (ideal->singular_minors.length == 0)
        fmpq_mpoly_one(product, system->ring);
    for (slong i = 0; i < system->nonzero.length; i++) {
        const fmpq_mpoly_struct *factor = system->nonzero.items + i;
        if (product->zpoly->length * factor->zpoly->length > MAX_PRODUCT_TERMS)
            return false;
        fmpq_mpoly_mul(product, product, factor, system->ring);
    }
    return product->zpoly->length > 0;
}

/* The ring is in grevlex order, so the terms are already sorted. */
static void place_inverse(saturation_trace *reference) {
    monomial_table *table = reference->wider.table;
    const fmpz_mpoly_struct *product = reference->product->zpoly;
    monomial z = monomial_of_variable(table, table->variables - 1);
    monomial *support = array_new(product->length + 1, sizeof *support);
    for (slong t = 0; t < product->length; t++)
        support[t] =
            monomial_multiply(table, z, monomial_of_term(table, product, t, reference->ring->zctx));
    support[product->length] = MONOMIAL_ONE;
    reference->inverse_block =
        basis_add_block(&reference->wider, NULL, 1, support, product->length + 1);
    flint_free(support);
}

static void fill_inverse(groebner_basis *wider, const saturation_trace *reference) {
    const fmpz_mpoly_struct *product = reference->product->zpoly;
    residue *row = wider->blocks[reference->inverse_block].coefficients;
    for (slong t = 0; t < product->length; t++)
        row[t] = (residue)fmpz_fdiv_ui(product->coeffs + t, wider->mod.p);
    row[product->length] = wider->mod.p - 1;
}

static bool same_leads(const groebner_basis *a, const groebner_basis *b) {
    bool same = a->count == b->count;
    for (size_t e = 0; e < a->count && same; e++)
        same = a->elements[e].lead == monomial_import(a->table, b->table, b->elements[e].lead);
    return same;
}

static bool record(saturation_trace *reference, const ideal_definition *ideal,
                   const groebner_basis *saturated) {
    layout_place(&reference->layout, &reference->wider, &ideal->generators, reference->ring);
    place_inverse(reference);
    fill_inverse(&reference->wider, reference);
    critd_error ignored;
    if (f4_complete(&reference->wider, (f4_options){.trace = &reference->trace}, &ignored) ==
        F4_FAILED)
        return false;
    groebner_basis reached;
    basis_init(&reached, saturated->table->variables, ORDER_GREVLEX, saturated->mod.p);
    basis_import(&reached, &reference->wider);
    bool same = same_leads(&reached, saturated);
    basis_clear(&reached);
    return same;
}

saturation_trace *saturation_trace_new(const ideal_definition *ideal,
                                       const groebner_basis *saturated) {
    saturation_trace *reference = array_zeroed(1, sizeof *reference);
    reference->ring = ideal->system->ring;
    fmpq_mpoly_init(reference->product, reference->ring);
    basis_init(&reference->wider, saturated->table->variables + 1, ORDER_ELIMINATE_LAST,
               saturated->mod.p);
    if (find_product(reference->product, ideal) && record(reference, ideal, saturated))
        return reference;
    saturation_trace_free(reference);
    return NULL;
}

void saturation_trace_free(saturation_trace *reference) {
    if (reference == NULL)
        return;
    trace_clear(&reference->trace);
    layout_clear(&reference->layout);
    basis_clear(&reference->wider);
    fmpq_mpoly_clear(reference->product, reference->ring);
    flint_free(reference);
}

bool saturation_trace_replay(groebner_basis *basis, const saturation_trace *reference,
                             const ideal_definition *ideal, residue p) {
    groebner_basis wider;
    basis_init_like(&wider, &reference->wider, p);
    layout_fill(&wider, &reference->layout, &ideal->generators);
    fill_inverse(&wider, reference);
    bool followed = trace_replay(&wider, &reference->trace);
    basis_init(basis, wider.table->variables - 1, ORDER_GREVLEX, p);
    if (followed)
        basis_import(basis, &wider);
    basis_clear(&wider);
    return followed;
}
