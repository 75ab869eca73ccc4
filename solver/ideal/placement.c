#include "solver/ideal/placement.h"

#include "solver/base/memory.h"
#include "solver/ideal/long_division.h"
#include "solver/ideal/low_equations.h"

/* The degree of a generator that is to be divided by the low equations, or 0. */
static slong long_degree(const fmpq_mpoly_t generator, const ideal_definition *ideal) {
    const fmpz_mpoly_ctx_struct *ring = ideal->system->ring->zctx;
    if (ideal->low_limit == 0)
        return 0;
    slong degree = polys_degree(generator->zpoly, 1, ring);
    bool is_long = degree > ideal->low_limit &&
                   degree_is_long(fmpz_mpoly_ctx_nvars(ring), degree) &&
                   polys_are_dense(generator->zpoly, 1, ring);
    return is_long ? degree : 0;
}

/* Neighbours of one degree share a block. */
static bool place_long_generators(groebner_basis *basis, groebner_basis *low,
                                  const ideal_definition *ideal, const slong *degrees) {
    const poly_list *generators = &ideal->generators;
    fmpz_mpoly_struct *borrowed = array_new(generators->length, sizeof *borrowed);
    bool nominal = true;
    for (slong g = 0, count = 0; g < generators->length; g++) {
        if (degrees[g] == 0)
            continue;
        borrowed[count++] = *generators->items[g].zpoly;
        if (g + 1 < generators->length && degrees[g + 1] == degrees[g])
            continue;
        dense_polys remainders = long_division(low, borrowed, count, ideal->system->ring->zctx);
        nominal &= dense_polys_move_to_basis(basis, &remainders, low->table) == degrees[g];
        count = 0;
    }
    flint_free(borrowed);
    return nominal;
}

/* `divisors` is the basis of the low equations, or else `basis` itself. */
static bool place_dense_minors(groebner_basis *basis, groebner_basis *divisors,
                               const jacobian *matrix) {
    if (matrix->rows == 0)
        return true;
    dense_polys minors = jacobian_dense_minors(divisors, matrix);
    return dense_polys_move_to_basis(basis, &minors, divisors->table) ==
           jacobian_dense_degree(matrix);
}

static bool place_reduced(groebner_basis *basis, const ideal_definition *ideal,
                          const slong *long_degrees) {
    const critical_system *system = ideal->system;
    groebner_basis low;
    basis_init(&low, fmpq_mpoly_ctx_nvars(system->ring), ORDER_GREVLEX, basis->mod.p);
    bool nominal = low_equations_complete(&low, &system->equations, system->ring, ideal->low_limit);
    nominal &= place_long_generators(basis, &low, ideal, long_degrees);
    nominal &= place_dense_minors(basis, &low, &ideal->dense);
    basis_clear(&low);
    return nominal;
}

bool place_generators(groebner_basis *basis, generator_layout *layout,
                      const ideal_definition *ideal) {
    const poly_list *all = &ideal->generators;
    slong *long_degrees = array_new(all->length, sizeof *long_degrees);
    poly_list borrowed = {.items = array_new(all->length, sizeof *all->items)};
    for (slong g = 0; g < all->length; g++)
        if ((long_degrees[g] = long_degree(all->items + g, ideal)) == 0)
            borrowed.items[borrowed.length++] = all->items[g];
    layout_place(layout, basis, &borrowed, ideal->system->ring);
    bool reduce = borrowed.length < all->length || (ideal->low_limit > 0 && ideal->dense.rows > 0);
    bool nominal = reduce ? place_reduced(basis, ideal, long_degrees)
                          : place_dense_minors(basis, basis, &ideal->dense);
    flint_free(borrowed.items);
    flint_free(long_degrees);
    return nominal;
}
