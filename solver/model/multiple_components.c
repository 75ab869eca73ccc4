/* The largest components are peeled off by linkage: as many combinations of the equations as the
 * codimension cut out these and a residual variety, which holds all the smaller ones. */
#include "solver/model/multiple_components.h"

#include "solver/model/witness.h"
#include "solver/poly/poly_sets.h"

/* Appends a polynomial that vanishes on no component on which some of these do not. */
static void append_generic(poly_list *list, const poly_list *polys, trial *run) {
    poly_list generic = trial_combine(polys, FLINT_MIN(1, polys->length), run);
    poly_list_extend(list, &generic, run->space.ring);
    poly_list_clear(&generic, run->space.ring);
}

static void saturate_by(variety *zeros, const poly_list *equations, const poly_list *nonzero,
                        trial *run) {
    variety_init(
        zeros, &run->space,
        (variety_definition){.equations = equations, .nonzero = nonzero, .outputs = OUTPUT_COUNT});
}

/* `zeros` are those of the equations outside `removed`, before and after. The equations are of
 * lower degrees than a basis, and so is their residual. */
static void remove_largest(variety *zeros, poly_list *removed, const poly_list *equations,
                           trial *run) {
    const fmpq_mpoly_ctx_struct *ring = run->space.ring;
    poly_list intersection = trial_combine(equations, run->space.n - zeros->dimension, run);
    poly_list outside = {0}, linked = {0};
    variety residual, largest;
    append_generic(&outside, equations, run);
    poly_list_extend(&outside, removed, ring);
    saturate_by(&residual, &intersection, &outside, run);
    append_generic(&linked, &residual.basis, run);
    saturate_by(&largest, &zeros->basis, &linked, run);
    append_generic(removed, &largest.basis, run);
    variety_clear(zeros, &run->space);
    saturate_by(zeros, equations, removed, run);
    variety_clear(&residual, &run->space), variety_clear(&largest, &run->space);
    poly_list_clear(&intersection, ring);
    poly_list_clear(&outside, ring), poly_list_clear(&linked, ring);
}

/* Then the ideal is radical. */
static bool has_squarefree_leads(const poly_list *basis, const fmpq_mpoly_ctx_t ring) {
    for (slong i = 0; i < basis->length; i++)
        if (!poly_has_squarefree_lead(basis->items + i, ring))
            return false;
    return true;
}

static bool search(const poly_list *equations, const poly_list *excluded, trial *run) {
    variety zeros;
    poly_list removed = poly_list_joined(excluded, NULL, run->space.ring);
    saturate_by(&zeros, equations, &removed, run);
    witness found = {.is_reduced = true};
    while (zeros.dimension > 0 && !has_squarefree_leads(&zeros.basis, run->space.ring)) {
        found = find_witness((witness_task){&zeros.basis, NULL, run->space.n}, run);
        if (!found.is_reduced || found.is_unmixed || run->space.failed)
            break;
        remove_largest(&zeros, &removed, equations, run);
    }
    if (zeros.dimension == 0)
        found.is_reduced = fmpz_equal_si(zeros.answer.degree, zeros.answer.distinct);
    variety_clear(&zeros, &run->space);
    poly_list_clear(&removed, run->space.ring);
    return !found.is_reduced;
}

bool has_multiple_component(generic_count *result, const poly_list *equations,
                            const poly_list *excluded, double work, trial *run) {
    bounded_attempt attempt;
    trial_attempt_begin(&attempt, run, work);
    const bool is_found = search(equations, excluded, run);
    if (attempt_end(&attempt, &run->space))
        return is_found;
    result->doubt = "The count was made modulo a random prime. A search for smaller components, on "
                    "which the equations vanish to a higher order, was given up as too costly; "
                    "`certify` completes it.";
    return false;
}
