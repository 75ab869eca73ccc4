/* The surface v = w f(x) over the curve has the directions (x : w : v) at infinity. Those with x
 * and w not zero come from the ends of the curve, and v / w is the limit of f there. The leading
 * forms of a grevlex basis give the directions, so no elimination order is needed. */
#include "solver/infimum/curve_ends.h"

#include "solver/base/assertion.h"
#include "solver/poly/poly_sets.h"

/* The ring has w and then v after the variables x. */
typedef struct {
    fmpq_mpoly_ctx_t ring;
    geometry space;
    poly_list equations;
} graph_surface;

static fmpq_mpoly_struct *append_embedded(graph_surface *surface, const fmpq_mpoly_t poly,
                                          const geometry *space) {
    fmpq_mpoly_struct *image = poly_list_append(&surface->equations, surface->ring);
    poly_embed(image, surface->ring, poly, space->ring);
    return image;
}

static void surface_init(graph_surface *surface, const poly_list *curve,
                         const fmpq_mpoly_t objective, const geometry *space) {
    fmpq_mpoly_ctx_init(surface->ring, space->n + 2, ORD_DEGREVLEX);
    geometry_init_like(&surface->space, surface->ring, space);
    surface->space.characteristic = space->characteristic;
    surface->equations = (poly_list){0};
    for (slong i = 0; i < curve->length; i++)
        append_embedded(surface, curve->items + i, space);
    fmpq_mpoly_struct *graph = append_embedded(surface, objective, space);
    fmpq_mpoly_t variable;
    fmpq_mpoly_init(variable, surface->ring);
    fmpq_mpoly_gen(variable, space->n, surface->ring);
    fmpq_mpoly_mul(graph, graph, variable, surface->ring);
    fmpq_mpoly_gen(variable, space->n + 1, surface->ring);
    fmpq_mpoly_sub(graph, graph, variable, surface->ring);
    fmpq_mpoly_clear(variable, surface->ring);
}

static void surface_clear(graph_surface *surface, geometry *space) {
    geometry_inherit(space, &surface->space);
    poly_list_clear(&surface->equations, surface->ring);
    geometry_clear(&surface->space);
    fmpq_mpoly_ctx_clear(surface->ring);
}

static void fix_variable(graph_surface *surface, slong variable, slong value) {
    for (slong i = 0; i < surface->equations.length; i++) {
        fmpq_t at;
        fmpq_init(at);
        fmpq_set_si(at, value, 1);
        fmpq_mpoly_struct *equation = surface->equations.items + i;
        fmpq_mpoly_evaluate_one_fmpq(equation, equation, variable, at, surface->ring);
        fmpq_clear(at);
    }
    fmpq_mpoly_struct *fixed = poly_list_append(&surface->equations, surface->ring);
    fmpq_mpoly_gen(fixed, variable, surface->ring);
    fmpq_mpoly_sub_si(fixed, fixed, value, surface->ring);
}

/* The equations have finitely many zeros. */
static void multiply_by_values(fmpz_poly_t limits, graph_surface *surface) {
    variety ends;
    variety_init(
        &ends, &surface->space,
        (variety_definition){.equations = &surface->equations, .outputs = OUTPUT_LEX_BASIS});
    ASSERT(ends.dimension <= 0);
    if (ends.dimension == 0) {
        const integer_basis *lex = &ends.answer.lex;
        ASSERT(lex->present);
        fmpz_poly_t values;
        fmpz_poly_init(values);
        for (slong i = 0; i < lex->elements->length; i++)
            fmpz_poly_set_coeff_fmpz(
                values,
                fmpz_mpoly_get_term_var_exp_si(lex->elements, i, surface->space.n - 1, lex->ring),
                lex->elements->coeffs + i);
        fmpz_poly_mul(limits, limits, values);
        fmpz_poly_clear(values);
    }
    variety_clear(&ends, &surface->space);
}

void limits_at_infinity(fmpz_poly_t limits, const poly_list *curve, const fmpq_mpoly_t objective,
                        geometry *space) {
    graph_surface surface;
    surface_init(&surface, curve, objective, space);
    variety whole;
    variety_init(&whole, &surface.space, (variety_definition){.equations = &surface.equations});
    poly_list_clear(&surface.equations, surface.ring);
    for (slong i = 0; i < whole.basis.length; i++)
        poly_leading_form(poly_list_append(&surface.equations, surface.ring), whole.basis.items + i,
                          surface.ring);
    fix_variable(&surface, space->n, 1);
    for (slong i = 0; i < space->n && !surface.space.failed; i++) {
        poly_list directions = poly_list_joined(&surface.equations, NULL, surface.ring);
        fix_variable(&surface, i, 1);
        multiply_by_values(limits, &surface);
        poly_list_clear(&surface.equations, surface.ring);
        surface.equations = directions;
        fix_variable(&surface, i, 0);
    }
    variety_clear(&whole, &surface.space);
    surface_clear(&surface, space);
}

void limits_at_boundary(fmpz_poly_t limits, const poly_list *curve, const fmpq_mpoly_t objective,
                        const fmpq_mpoly_t boundary, geometry *space) {
    graph_surface surface;
    surface_init(&surface, curve, objective, space);
    append_embedded(&surface, boundary, space);
    fix_variable(&surface, space->n, 1);
    multiply_by_values(limits, &surface);
    surface_clear(&surface, space);
}
