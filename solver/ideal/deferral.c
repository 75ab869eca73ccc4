#include "solver/ideal/deferral.h"

#include "solver/base/memory.h"
#include "solver/ideal/long_division.h"

/* The degree of a generator that is worth a long division, or 0. */
static uint32_t long_degree(const fmpq_mpoly_t generator, const ideal_definition *ideal) {
    const fmpz_mpoly_ctx_struct *ring = ideal->system->ring->zctx;
    const slong n = fmpz_mpoly_ctx_nvars(ring), degree = polys_degree(generator->zpoly, 1, ring);
    bool is_long = ideal->may_defer && n > 1 && degree <= MONOMIAL_MAX_DEGREE &&
                   lines_are_long(n, degree) && polys_are_dense(generator->zpoly, 1, ring);
    return is_long ? (uint32_t)degree : 0;
}

static dense_polys divide_generators(groebner_basis *basis, const deferred_block *block,
                                     const ideal_definition *ideal) {
    fmpz_mpoly_struct *borrowed = array_new(block->count, sizeof *borrowed);
    for (size_t i = 0; i < block->count; i++)
        borrowed[i] = *ideal->generators.items[block->first + i].zpoly;
    recursive_dense lines =
        recursive_dense_of_polys(basis, borrowed, block->count, ideal->system->ring->zctx);
    flint_free(borrowed);
    return long_division_of_lines(basis, lines);
}

/* A block of no generators stands for the dense minors. */
static uint32_t add_block(groebner_basis *basis, const deferred_block *block, const void *context) {
    const ideal_definition *ideal = context;
    dense_polys polys = block->count == 0 ? jacobian_dense_minors(basis, &ideal->dense)
                                          : divide_generators(basis, block, ideal);
    return dense_polys_move_to_basis(basis, &polys);
}

deferred_generators place_or_defer(groebner_basis *basis, generator_layout *layout,
                                   const ideal_definition *ideal) {
    const poly_list *all = &ideal->generators;
    deferred_generators deferred = {array_new(all->length + 1, sizeof(deferred_block)), 0,
                                    add_block, ideal};
    poly_list borrowed = {.items = array_new(all->length, sizeof *all->items)};
    for (size_t g = 0, before = 0; g < (size_t)all->length; g++) {
        const uint32_t degree = long_degree(all->items + g, ideal);
        if (degree == 0)
            borrowed.items[borrowed.length++] = all->items[g];
        else if (degree == before)
            deferred.blocks[deferred.count - 1].count++;
        else
            deferred.blocks[deferred.count++] = (deferred_block){degree, g, 1};
        before = degree;
    }
    if (ideal->dense.rows > 0)
        deferred.blocks[deferred.count++] =
            (deferred_block){.degree = (uint32_t)jacobian_dense_degree(&ideal->dense)};
    layout_place(layout, basis, &borrowed, ideal->system->ring);
    flint_free(borrowed.items);
    return deferred;
}
