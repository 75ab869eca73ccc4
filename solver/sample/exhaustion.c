/* On a closed set this is the squared distance d from a centre. Where a product H must not vanish,
 * it is the routing function (1 + d)^k / |H| of [HRSS20], which needs no new variable. */
#include "solver/sample/exhaustion.h"

#include "solver/base/memory.h"
#include "solver/base/mix.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/rank_conditions.h"

/* Small, of both signs, different for neighbouring variables, and wider with each choice. */
static slong centre_coordinate(slong variable, slong choice) {
    static const slong first[] = {1, -2, 3, -1, 2, -3, 4};
    if (choice <= 1)
        return choice * first[variable % 7] + choice * (variable / 7) * 5;
    ulong spread = UWORD(4) << FLINT_MIN(2 * choice, 40);
    return (slong)(mix_hash(mix_hash(0, choice), variable) % spread) - (slong)(spread / 2);
}

/* On a bounded set a linear form serves in its place. */
static void set_distance(fmpq_mpoly_t distance, const semialgebraic_set *set, slong choice,
                         const geometry *space) {
    bool is_closed = set->open_factors.length == 0, is_linear = is_closed && set->is_bounded;
    bool *is_dependent = array_zeroed(space->n, sizeof(bool));
    /* A variable that is a polynomial in the others is bounded with them. */
    slong *defined = set_defined_variables(set, space);
    for (slong j = 0; is_closed && j < set->equations.length; j++)
        if (defined[j] >= 0)
            is_dependent[defined[j]] = true;
    flint_free(defined);
    fmpq_mpoly_t term;
    fmpq_mpoly_init(term, space->ring);
    for (slong i = 0; i < space->n; i++) {
        if (is_dependent[i])
            continue;
        fmpq_mpoly_gen(term, i, space->ring);
        if (is_linear) {
            fmpq_mpoly_scalar_mul_si(term, term, centre_coordinate(i, choice + 1), space->ring);
        } else {
            fmpq_mpoly_sub_si(term, term, centre_coordinate(i, choice), space->ring);
            fmpq_mpoly_mul(term, term, term, space->ring);
        }
        fmpq_mpoly_add(distance, distance, term, space->ring);
    }
    fmpq_mpoly_clear(term, space->ring);
    flint_free(is_dependent);
}

/* (1 + d) grad H - k H grad d, where 2 k exceeds the degree of H. */
static void set_routing_gradient(poly_list *gradient, const fmpq_mpoly_t product,
                                 fmpq_mpoly_t distance, const geometry *space) {
    const fmpq_mpoly_ctx_struct *ring = space->ring;
    slong k = fmpq_mpoly_total_degree_si(product, ring) / 2 + 1;
    fmpq_mpoly_add_si(distance, distance, 1, ring);
    append_gradient(gradient, product, space);
    fmpq_mpoly_t term;
    fmpq_mpoly_init(term, ring);
    for (slong i = 0; i < space->n; i++) {
        fmpq_mpoly_derivative(term, distance, i, ring);
        fmpq_mpoly_scalar_mul_si(term, term, k, ring);
        fmpq_mpoly_mul(term, term, product, ring);
        fmpq_mpoly_mul(gradient->items + i, gradient->items + i, distance, ring);
        fmpq_mpoly_sub(gradient->items + i, gradient->items + i, term, ring);
    }
    fmpq_mpoly_clear(term, ring);
}

void exhaustion_init_polynomial(exhaustion *function, const fmpq_mpoly_t poly,
                                const geometry *space) {
    *function = (exhaustion){0};
    fmpq_mpoly_init(function->polynomial, space->ring);
    fmpq_mpoly_set(function->polynomial, poly, space->ring);
    append_gradient(&function->gradient, poly, space);
}

void exhaustion_init(exhaustion *function, const semialgebraic_set *set, slong choice,
                     const geometry *space) {
    fmpq_mpoly_t distance, product;
    fmpq_mpoly_init(distance, space->ring);
    fmpq_mpoly_init(product, space->ring);
    set_distance(distance, set, choice, space);
    poly_list_product(product, &set->open_factors, space->ring);
    if (set->open_factors.length == 0) {
        exhaustion_init_polynomial(function, distance, space);
    } else if (set->is_bounded && choice <= 1) {
        exhaustion_init_polynomial(function, product, space);
    } else {
        *function = (exhaustion){0};
        fmpq_mpoly_init(function->polynomial, space->ring);
        set_routing_gradient(&function->gradient, product, distance, space);
    }
    fmpq_mpoly_clear(distance, space->ring);
    fmpq_mpoly_clear(product, space->ring);
}

void exhaustion_clear(exhaustion *function, const geometry *space) {
    fmpq_mpoly_clear(function->polynomial, space->ring);
    poly_list_clear(&function->gradient, space->ring);
}
