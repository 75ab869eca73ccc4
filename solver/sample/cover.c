#include "solver/sample/cover.h"

#include "solver/base/memory.h"
#include "solver/poly/poly_sets.h"

enum { LONGEST_FACTORED = 3000 };
static const double WORK_PER_FACTORED_TERM = 5e3;

static bool is_covered(cover *pieces, const variety *zeros) {
    for (size_t i = 0; i < pieces->length; i++)
        if (pieces->pieces[i].dimension >= zeros->dimension &&
            basis_generates(&zeros->basis, &pieces->pieces[i].basis, pieces->space))
            return true;
    return false;
}

static void keep(cover *pieces, const variety *zeros) {
    size_t kept = 0;
    for (size_t i = 0; i < pieces->length; i++) {
        cover_piece *piece = pieces->pieces + i;
        if (piece->dimension <= zeros->dimension &&
            basis_generates(&piece->basis, &zeros->basis, pieces->space))
            poly_list_clear(&piece->basis, pieces->space->ring);
        else
            pieces->pieces[kept++] = *piece;
    }
    pieces->pieces =
        array_reserve(pieces->pieces, &pieces->capacity, kept + 1, sizeof *pieces->pieces);
    pieces->pieces[kept] =
        (cover_piece){poly_list_joined(&zeros->basis, NULL, pieces->space->ring), zeros->dimension};
    pieces->length = kept + 1;
}

/* The factors of the first element that is not irreducible, or must not vanish. */
static bool find_split(poly_list *factors, const cover *pieces, const poly_list *basis) {
    geometry *space = pieces->space;
    for (slong i = 0; i < basis->length; i++) {
        slong length = fmpq_mpoly_length(basis->items + i, space->ring);
        if (length > LONGEST_FACTORED ||
            !geometry_spend(space, WORK_PER_FACTORED_TERM * (double)length))
            continue;
        if (poly_list_add_factors(factors, basis->items + i, space->ring) > 1 ||
            poly_list_has_associate(pieces->nonzero, basis->items + i, space->ring))
            return true;
        poly_list_pop(factors, space->ring);
    }
    return false;
}

static void add_defined(cover *pieces, variety_definition definition) {
    variety zeros;
    variety_init(&zeros, pieces->space, definition);
    cover_add(pieces, &zeros);
    variety_clear(&zeros, pieces->space);
}

void cover_add(cover *pieces, variety *zeros) {
    geometry *space = pieces->space;
    if (zeros->dimension == 0)
        pieces->on_finite(pieces->context, zeros);
    if (zeros->dimension <= 0 || is_covered(pieces, zeros))
        return;
    poly_list factors = {0};
    if (!find_split(&factors, pieces, &zeros->basis))
        keep(pieces, zeros);
    for (slong i = 0; i < factors.length; i++) {
        if (poly_list_has_associate(pieces->nonzero, factors.items + i, space->ring))
            continue;
        poly_list factor = poly_list_of(factors.items + i);
        poly_list equations = poly_list_joined(&factor, &zeros->basis, space->ring);
        add_defined(pieces, (variety_definition){.equations = &equations});
        poly_list_clear(&equations, space->ring);
    }
    poly_list_clear(&factors, space->ring);
}

/* A point outside has a first of `excluded` that does not vanish at it, and so lies in one chart.
 */
void cover_add_outside(cover *pieces, variety *zeros, const poly_list *excluded) {
    geometry *space = pieces->space;
    if (zeros->dimension <= 0) {
        cover_add(pieces, zeros);
        return;
    }
    poly_list rest = *excluded;
    for (; rest.length > 0; rest.items++, rest.length--) {
        poly_list first = poly_list_of(rest.items);
        if (!basis_generates(&zeros->basis, &first, space))
            break;
    }
    if (rest.length == 0)
        return;
    poly_list factors = {0};
    poly_list_add_factors(&factors, rest.items, space->ring);
    add_defined(pieces, (variety_definition){.equations = &zeros->basis, .nonzero = &factors});
    if (rest.length > 1) {
        poly_list equations = poly_list_joined(&zeros->basis, NULL, space->ring);
        poly_list_product(poly_list_append(&equations, space->ring), &factors, space->ring);
        variety boundary;
        variety_init(&boundary, space, (variety_definition){.equations = &equations});
        cover_add_outside(pieces, &boundary,
                          &(poly_list){.items = rest.items + 1, .length = rest.length - 1});
        variety_clear(&boundary, space);
        poly_list_clear(&equations, space->ring);
    }
    poly_list_clear(&factors, space->ring);
}

void cover_clear(cover *pieces) {
    for (size_t i = 0; i < pieces->length; i++)
        poly_list_clear(&pieces->pieces[i].basis, pieces->space->ring);
    flint_free(pieces->pieces);
}
