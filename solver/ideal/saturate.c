/* Saturation [CLO15 in docs/references.md] by elimination of a new variable z:  I : g^infinity from
 * I + <z g - 1>,  and the intersection of I and J from  z I + (1 - z) J.  Saturating by an ideal
 * intersects the results for each of its generators. */
#include "solver/ideal/saturate.h"

#include "solver/base/assertion.h"
#include "solver/base/mix.h"
#include "solver/groebner/terms.h"

static monomial begin_elimination(groebner_basis *wider, const groebner_basis *basis) {
    size_t variables = basis->table->variables;
    basis_init(wider, variables + 1, ORDER_ELIMINATE_LAST, basis->mod.p);
    return monomial_of_variable(wider->table, variables);
}

/* Initialises `result`, even on failure, and clears `wider`. */
static bool end_elimination(groebner_basis *result, groebner_basis *wider, const saturation *how,
                            critd_error *error) {
    bool done = f4_complete(wider, how->f4, error) != F4_FAILED;
    basis_init(result, wider->table->variables - 1, ORDER_GREVLEX, wider->mod.p);
    if (done)
        basis_import(result, wider);
    basis_clear(wider);
    return done;
}

/* By the polynomial `index`, or by the combination of that number if they are randomised. */
static bool saturate_by_one(groebner_basis *result, const groebner_basis *basis,
                            const poly_list *polys, slong index, bool combined,
                            const saturation *how, critd_error *error) {
    const residue p = basis->mod.p;
    groebner_basis wider;
    monomial z = begin_elimination(&wider, basis);
    basis_import(&wider, basis);
    term_sum sum = {0};
    term_sum_add(&sum, MONOMIAL_ONE, p - 1, p);
    uint64_t state = mix_hash(p, index);
    for (slong i = 0; i < polys->length; i++)
        if (combined || i == index)
            term_sum_add_poly(&sum, &wider, polys->items[i].zpoly, how->ring->zctx,
                              combined ? (residue)(mix_next(&state) % p) : 1, z);
    basis_add_sum(&wider, &sum);
    return end_elimination(result, &wider, how, error);
}

static bool intersect(groebner_basis *basis, const groebner_basis *other, const saturation *how,
                      critd_error *error) {
    groebner_basis wider;
    monomial z = begin_elimination(&wider, basis);
    term_sum sum = {0};
    for (size_t e = 0; e < basis->count; e++) {
        term_sum_add_element(&sum, &wider, basis, e, 1, z);
        basis_add_sum(&wider, &sum);
    }
    for (size_t e = 0; e < other->count; e++) {
        term_sum_add_element(&sum, &wider, other, e, 1, MONOMIAL_ONE);
        term_sum_add_element(&sum, &wider, other, e, basis->mod.p - 1, z);
        basis_add_sum(&wider, &sum);
    }
    basis_clear(basis);
    return end_elimination(basis, &wider, how, error);
}

/* Whether the ideal of `larger` contains that of `smaller`. */
static bool contains(const groebner_basis *larger, const groebner_basis *smaller,
                     const saturation *how) {
    groebner_basis joint;
    basis_init_copy(&joint, larger);
    row_list rows = {0};
    term_sum sum = {0};
    for (size_t e = 0; e < smaller->count; e++) {
        term_sum_add_element(&sum, &joint, smaller, e, 1, MONOMIAL_ONE);
        row_list_begin(&rows,
                       (row_part){.place = {(uint32_t)joint.block_count, 0}, .coefficient = 1});
        basis_add_sum(&joint, &sum);
    }
    const step_options options = {.environment = how->f4.environment};
    bool all_vanish = step_reduce_rows(&joint, &rows, options).new_elements == 0 &&
                      environment_affords(options.environment, 0);
    row_list_clear(&rows);
    basis_clear(&joint);
    return all_vanish;
}

/* Sets `meet` unless the ideal and the polynomials generate 1, which is much cheaper to find. */
static bool find_common_zero(bool *meet, const groebner_basis *basis, const poly_list *polys,
                             const saturation *how, critd_error *error) {
    groebner_basis joint;
    basis_init_copy(&joint, basis);
    term_sum sum = {0};
    for (slong i = 0; i < polys->length; i++) {
        term_sum_add_poly(&sum, &joint, polys->items[i].zpoly, how->ring->zctx, 1, MONOMIAL_ONE);
        basis_add_sum(&joint, &sum);
    }
    bool done = f4_complete(&joint, how->f4, error) != F4_FAILED;
    *meet = !basis_is_unit(&joint);
    basis_clear(&joint);
    return done;
}

bool saturate(groebner_basis *basis, const poly_list *polys, saturation *how, critd_error *error) {
    if (!f4_confirm(basis, how->f4.environment, error))
        return false;
    ASSERT(basis->table->order == ORDER_GREVLEX &&
           basis->first_waiting_block == basis->block_count);
    bool meet = false;
    if (!find_common_zero(&meet, basis, polys, how, error))
        return false;
    if (!meet)
        return true;
    bool combined = how->combinations > 0 && how->combinations < polys->length;
    how->touched = true;
    how->randomised |= combined;
    groebner_basis result;
    bool done = saturate_by_one(&result, basis, polys, 0, combined, how, error);
    for (slong i = 1; done && i < (combined ? how->combinations : polys->length); i++) {
        groebner_basis next;
        done = saturate_by_one(&next, basis, polys, i, combined, how, error) &&
               (contains(&next, &result, how) || intersect(&result, &next, how, error));
        basis_clear(&next);
    }
    basis_clear(basis);
    *basis = result;
    return done;
}
