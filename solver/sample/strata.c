/* Stratification by Fitting ideals. Let r be the least number for which the (r+1)-minors of the
 * Jacobian lie in the ideal. Where an r-minor does not vanish, the differentials are locally free,
 * so in characteristic 0 the set is smooth and reduced there. The ideal with the r-minors is larger
 * and holds the rest, so the recursion ends, with no radical and no primary decomposition. */
#include "solver/sample/strata.h"

#include "solver/base/memory.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/rank_conditions.h"

cover stratifier_new_cover(const stratifier *strata) {
    return (cover){strata->space, strata->nonzero, strata->on_finite, strata->context, NULL, 0, 0};
}

static bool same_basis(const poly_list *a, const poly_list *b, const fmpq_mpoly_ctx_t ring) {
    bool same = a->length == b->length;
    for (slong i = 0; same && i < a->length; i++)
        same = fmpq_mpoly_equal(a->items + i, b->items + i, ring);
    return same;
}

static bool note_first_meeting(stratifier *strata, const poly_list *basis) {
    for (size_t i = 0; i < strata->seen.length; i++)
        if (same_basis(strata->seen.bases + i, basis, strata->space->ring))
            return false;
    strata->seen.bases = array_reserve(strata->seen.bases, &strata->seen.capacity,
                                       strata->seen.length + 1, sizeof(poly_list));
    strata->seen.bases[strata->seen.length++] = poly_list_joined(basis, NULL, strata->space->ring);
    return true;
}

/* The number of minors grows fast with the number of equations, and a basis has many to spare. */
static poly_list few_generators(const cover_piece *piece, const poly_list *given, geometry *space) {
    slong codimension = space->n - piece->dimension;
    if (piece->basis.length <= codimension + 1)
        return poly_list_joined(&piece->basis, NULL, space->ring);
    poly_list chosen = {0};
    for (slong next = 0; next < piece->basis.length;) {
        if (given != NULL && given->length <= FLINT_MAX(chosen.length, codimension)) {
            poly_list_clear(&chosen, space->ring);
            return poly_list_joined(given, NULL, space->ring);
        }
        do
            poly_list_append_copy(&chosen, piece->basis.items + next++, space->ring);
        while (chosen.length < codimension);
        variety so_far;
        variety_init(&so_far, space, (variety_definition){.equations = &chosen});
        for (; next < piece->basis.length; next++) {
            poly_list element = poly_list_of(piece->basis.items + next);
            if (!basis_generates(&so_far.basis, &element, space))
                break;
        }
        variety_clear(&so_far, space);
    }
    return chosen;
}

static poly_list minors_outside(const poly_list *equations, slong size, const poly_list *basis,
                                geometry *space) {
    poly_list minors = rank_conditions(equations, NULL, size, space);
    basis_reduce_all(&minors, basis, space);
    return minors;
}

/* Returns r, and those r-minors that are not in the ideal. */
static slong generic_rank(poly_list *minors, const poly_list *equations, const cover_piece *piece,
                          geometry *space) {
    slong codimension = space->n - piece->dimension, rank = codimension;
    *minors = minors_outside(equations, rank, &piece->basis, space);
    while (minors->length == 0 && !space->failed) {
        poly_list_clear(minors, space->ring);
        *minors = minors_outside(equations, --rank, &piece->basis, space);
    }
    for (; rank >= codimension; rank++) {
        poly_list larger = minors_outside(equations, rank + 1, &piece->basis, space);
        if (larger.length == 0) {
            poly_list_clear(&larger, space->ring);
            break;
        }
        poly_list_clear(minors, space->ring);
        *minors = larger;
    }
    return rank;
}

static bool has_stopped(const stratifier *strata) {
    return strata->space->failed || (strata->stop != NULL && *strata->stop);
}

/* `given` generate the ideal, or are NULL. */
static void stratify_piece(stratifier *strata, const cover_piece *piece, const poly_list *given) {
    geometry *space = strata->space;
    poly_list equations = few_generators(piece, given, space), minors;
    slong rank = generic_rank(&minors, &equations, piece, space);
    poly_list_extend(&minors, &piece->basis, space->ring);
    variety singular;
    variety_init(&singular, space, (variety_definition){.equations = &minors});
    cover rest = stratifier_new_cover(strata);
    cover_add(&rest, &singular);
    /* With a lower rank the manifold would be larger than the piece, so it is empty. */
    if (rank >= space->n - piece->dimension && !has_stopped(strata))
        strata->on_stratum(strata->context, &(stratum){&equations, rank, &singular.basis});
    stratify_cover(strata, &rest);
    cover_clear(&rest);
    variety_clear(&singular, space);
    poly_list_clear(&minors, space->ring);
    poly_list_clear(&equations, space->ring);
}

void stratify_cover(stratifier *strata, const cover *pieces) {
    for (size_t i = 0; i < pieces->length && !has_stopped(strata); i++)
        if (note_first_meeting(strata, &pieces->pieces[i].basis))
            stratify_piece(strata, pieces->pieces + i, NULL);
}

void stratify(stratifier *strata, const poly_list *equations) {
    if (equations->length == 0) {
        strata->on_stratum(strata->context, &(stratum){equations, 0, equations});
        return;
    }
    cover pieces = stratifier_new_cover(strata);
    variety whole;
    variety_init(&whole, strata->space, (variety_definition){.equations = equations});
    cover_add(&pieces, &whole);
    if (pieces.length != 1 || !same_basis(&pieces.pieces->basis, &whole.basis, strata->space->ring))
        stratify_cover(strata, &pieces);
    else if (note_first_meeting(strata, &whole.basis))
        stratify_piece(strata, pieces.pieces, equations);
    variety_clear(&whole, strata->space);
    cover_clear(&pieces);
}

void stratifier_clear(stratifier *strata) {
    for (size_t i = 0; i < strata->seen.length; i++)
        poly_list_clear(strata->seen.bases + i, strata->space->ring);
    flint_free(strata->seen.bases);
}
