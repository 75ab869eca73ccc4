/* A likelihood's map is projective. It is studied on its cone, where a last variable scales the
 * images; for any other map that variable is 1. */
#include "solver/model/map.h"

#include <stdlib.h>

#include "solver/algebraic/residue.h"
#include "solver/base/memory.h"
#include "solver/model/witness.h"
#include "solver/poly/modulo.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/rank_conditions.h"

enum { FORMS_FOR_IMAGES = 3 };

typedef struct {
    fmpq_mpoly_ctx_t ring;
    slong scale; /* the last variable */
    poly_list equations, images;
} map_cone;

static void cone_init(map_cone *cone, const model *source, const poly_list *equations) {
    *cone = (map_cone){.scale = fmpq_mpoly_ctx_nvars(source->ring)};
    fmpq_mpoly_ctx_init(cone->ring, cone->scale + 1, ORD_DEGREVLEX);
    poly_list_embed(&cone->equations, cone->ring, 0, equations, source->ring);
    poly_list_embed(&cone->images, cone->ring, 0, &source->images, source->ring);
    fmpq_mpoly_struct *scale = poly_list_append(&cone->equations, cone->ring);
    fmpq_mpoly_gen(scale, cone->scale, cone->ring);
    if (!source->is_likelihood || !source->has_map) {
        fmpq_mpoly_sub_si(scale, scale, 1, cone->ring);
        return;
    }
    for (slong i = 0; i < cone->images.length; i++)
        fmpq_mpoly_mul(cone->images.items + i, cone->images.items + i, scale, cone->ring);
    poly_list_pop(&cone->equations, cone->ring);
}

static void cone_clear(map_cone *cone) {
    poly_list_clear(&cone->equations, cone->ring);
    poly_list_clear(&cone->images, cone->ring);
    fmpq_mpoly_ctx_clear(cone->ring);
}

/* The point of the cone whose scale is 1. */
static fmpq *lift_to_cone(const fmpq *point, const map_cone *cone) {
    fmpq *lifted = _fmpq_vec_init(cone->scale + 1);
    for (slong j = 0; j < cone->scale; j++)
        fmpq_set(lifted + j, point + j);
    fmpq_one(lifted + cone->scale);
    return lifted;
}

slong fibre_size(const model *source, const poly_list *equations, const fmpq *point, trial *run) {
    map_cone cone;
    cone_init(&cone, source, equations);
    poly_list nonzero = {0};
    poly_list_embed(
        &nonzero, cone.ring, 0,
        &(poly_list){.items = source->excluded.items, .length = source->stated_excluded},
        source->ring);
    fmpq *lifted = lift_to_cone(point, &cone);
    for (slong i = 0; i < cone.images.length; i++)
        fmpq_mpoly_sub_ui(
            poly_list_append(&cone.equations, cone.ring), cone.images.items + i,
            value_modulo(cone.images.items + i, lifted, cone.ring, run->space.characteristic),
            cone.ring);
    _fmpq_vec_clear(lifted, cone.scale + 1);
    algebra_answer fibre;
    solve_in_ring(&fibre, cone.ring,
                  (variety_definition){
                      .equations = &cone.equations, .nonzero = &nonzero, .outputs = OUTPUT_COUNT},
                  &run->space);
    slong size = fibre.dimension > 0 ? -1 : fibre.distinct;
    algebra_answer_clear(&fibre);
    poly_list_clear(&nonzero, cone.ring);
    cone_clear(&cone);
    return size;
}

static int compare_sizes(const void *first, const void *second, void *ring) {
    slong order =
        fmpq_mpoly_total_degree_si(first, ring) - fmpq_mpoly_total_degree_si(second, ring);
    if (order == 0)
        order = fmpq_mpoly_length(first, ring) - fmpq_mpoly_length(second, ring);
    return (order > 0) - (order < 0);
}

/* Adds to the equations the simplest images that complete their gradients to a basis. */
static void choose_images(map_cone *cone, const fmpq *point, ulong prime) {
    qsort_r(cone->images.items, cone->images.length, sizeof *cone->images.items, compare_sizes,
            cone->ring);
    fmpq *lifted = lift_to_cone(point, cone);
    extend_to_independent(&cone->equations, &cone->images, cone->scale + 1, lifted, cone->ring,
                          prime);
    _fmpq_vec_clear(lifted, cone->scale + 1);
}

static void combine_images(map_cone *cone, minor_choice choice) {
    slong missing = FLINT_MIN(cone->scale + 1 - cone->equations.length, cone->images.length);
    poly_list combinations =
        random_combinations(&cone->images, missing, choice.bound, choice.state, cone->ring);
    poly_list_extend(&cone->equations, &combinations, cone->ring);
    poly_list_clear(&combinations, cone->ring);
}

/* The scale and the reciprocals never vanish, so their powers are dropped. */
static void append_new_factors(poly_list *factors, const fmpq_mpoly_t minor, const map_cone *cone,
                               const model *source) {
    fmpq_mpoly_t affine, plain;
    fmpq_mpoly_init(affine, cone->ring);
    fmpq_mpoly_init(plain, source->ring);
    fmpq_mpoly_evaluate_one_fmpq(affine, minor, cone->scale, &(fmpq){1, 1}, cone->ring);
    slong *places = array_new(cone->scale + 1, sizeof *places);
    poly_list known = poly_list_joined(&source->excluded, NULL, source->ring);
    for (slong j = 0; j <= cone->scale; j++) {
        places[j] = j < cone->scale ? j : -1;
        if (reciprocal_of(source->problem, j) == NULL)
            continue;
        fmpq_mpoly_gen(plain, j, source->ring);
        poly_list_add_factors(&known, plain, source->ring);
        poly_list_add_factors(&known, reciprocal_of(source->problem, j), source->ring);
    }
    fmpq_mpoly_compose_fmpq_mpoly_gen(plain, affine, places, cone->ring, source->ring);
    slong first = known.length;
    poly_list_add_factors(&known, plain, source->ring);
    for (slong i = first; i < known.length; i++)
        poly_list_append_copy(factors, known.items + i, source->ring);
    poly_list_clear(&known, source->ring);
    flint_free(places);
    fmpq_mpoly_clear(affine, cone->ring);
    fmpq_mpoly_clear(plain, source->ring);
}

bool append_regularity_factors(poly_list *factors, const model *source, minor_choice choice,
                               geometry *space) {
    poly_list equations = poly_list_joined(choice.multiplied, &source->definitions, source->ring);
    map_cone cone;
    cone_init(&cone, source, &equations);
    if (choice.point != NULL)
        choose_images(&cone, choice.point, space->characteristic);
    else
        combine_images(&cone, choice);
    geometry wider;
    geometry_init_like(&wider, cone.ring, space);
    /* Modulo a trial's prime the minor would lose its factors. Over Q it could be a multiple of a
     * stated one. */
    const ulong stated = source->problem->characteristic;
    poly_list minors = rank_conditions_modulo(stated, &cone.equations, NULL, wider.n, &wider);
    bool is_nonzero = minors.length > 0;
    if (is_nonzero && stated != 0)
        poly_centre_modulo(minors.items, stated, cone.ring);
    if (is_nonzero)
        append_new_factors(factors, minors.items, &cone, source);
    geometry_inherit(space, &wider);
    geometry_clear(&wider);
    poly_list_clear(&minors, cone.ring);
    cone_clear(&cone);
    poly_list_clear(&equations, source->ring);
    return is_nonzero;
}

/* A form can only join images, so the greatest count stands. */
slong count_images(const model *source, const parametrization *points, trial *run) {
    formula_graph *graph = &run->space.graph;
    residue_ring *ring =
        residue_ring_new(run->space.characteristic, points->polynomial, points, graph);
    slong count = 0;
    for (int tried = 0; tried < FORMS_FOR_IMAGES; tried++) {
        poly_list form = trial_combine(&source->images, 1, run);
        formula image = formula_div(graph, formula_polynomial(graph, form.items),
                                    formula_polynomial(graph, source->total));
        slong found = residue_value_count(ring, image);
        count = FLINT_MAX(count, found);
        poly_list_clear(&form, source->ring);
    }
    residue_ring_free(ring);
    return count;
}
