/* Witness sets [SW05], modulo a prime. A section keeps the numerator of the Hilbert series only if
 * the projective closure is arithmetically Cohen-Macaulay, and then, as for a complete
 * intersection, all components have one dimension. */
#include "solver/model/witness.h"

#include <flint/nmod_poly_factor.h>

#include "solver/poly/poly_sets.h"

enum { SECTIONS_TRIED = 12 };

static void solve_section(algebra_answer *answer, const model *source,
                          variety_definition definition, slong dimension, trial *run) {
    poly_list section = poly_list_joined(definition.equations, NULL, source->ring);
    for (slong i = 0; i < dimension; i++)
        trial_append_hyperplane(&section, source->problem->stated_count, run);
    definition.equations = &section;
    solve_in_ring(answer, source->ring, definition, &run->space);
    poly_list_clear(&section, source->ring);
}

static void measure(witness *found, const model *source, const poly_list *equations, trial *run) {
    algebra_answer whole, section;
    variety_definition definition = {.equations = equations};
    solve_in_ring(&whole, source->ring, definition, &run->space);
    found->dimension = whole.dimension;
    found->is_unmixed = whole.dimension <= 0 || whole.dimension == run->space.n - equations->length;
    if (!found->is_unmixed) {
        solve_section(&section, source, definition, whole.dimension, run);
        found->is_unmixed =
            section.dimension == 0 &&
            fmpz_poly_equal(section.observed.hilbert_numerator, whole.observed.hilbert_numerator);
        algebra_answer_clear(&section);
    }
    algebra_answer_clear(&whole);
}

witness find_witness(const model *source, const poly_list *equations, trial *run) {
    witness found = {source->problem->stated_count, true, true};
    if (source->equations.length == 0)
        return found;
    measure(&found, source, equations, run);
    variety_definition definition = {
        .equations = equations, .nonzero = &source->excluded, .outputs = OUTPUT_COUNT};
    /* The largest components may lie within the excluded set. */
    for (bool is_met = false; found.dimension >= 0 && !is_met; found.dimension -= !is_met) {
        algebra_answer section;
        solve_section(&section, source, definition, found.dimension, run);
        is_met = section.dimension >= 0;
        found.is_reduced =
            section.dimension != 0 || fmpz_equal_si(section.degree, section.distinct);
        algebra_answer_clear(&section);
    }
    return found;
}

static fmpq *point_in_field(const parametrization *points, ulong prime) {
    nmod_poly_t poly;
    nmod_poly_factor_t roots;
    nmod_poly_init(poly, prime);
    nmod_poly_factor_init(roots);
    fmpz_poly_get_nmod_poly(poly, points->polynomial);
    nmod_poly_roots(roots, poly, false);
    fmpq *point = roots->num > 0 ? _fmpq_vec_init(points->variable_count) : NULL;
    for (slong j = 0; point != NULL && j < points->variable_count; j++)
        fmpq_set_ui(point + j,
                    fmpz_poly_evaluate_mod(points->numerators + j,
                                           nmod_neg(roots->p->coeffs[0], poly->mod), prime),
                    1);
    nmod_poly_factor_clear(roots);
    nmod_poly_clear(poly);
    return point;
}

fmpq *random_point(const model *source, const poly_list *equations, slong dimension, trial *run) {
    variety_definition definition = {
        .equations = equations, .nonzero = &source->excluded, .outputs = OUTPUT_PARAMETRIZATION};
    fmpq *point = NULL;
    for (int tried = 0; point == NULL && tried < SECTIONS_TRIED && !run->space.failed; tried++) {
        algebra_answer section;
        solve_section(&section, source, definition, dimension, run);
        if (section.dimension == 0 && section.points.present)
            point = point_in_field(&section.points, run->space.characteristic);
        algebra_answer_clear(&section);
    }
    return point;
}
