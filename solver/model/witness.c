/* Witness sets [SW05], modulo a prime. A section keeps the numerator of the Hilbert series only if
 * the projective closure is arithmetically Cohen-Macaulay, and then, as for a complete
 * intersection, all components have one dimension. */
#include "solver/model/witness.h"

#include <flint/nmod_poly_factor.h>

#include "solver/base/memory.h"
#include "solver/poly/poly_sets.h"

enum { SECTIONS_TRIED = 24 };

static void solve_section(algebra_answer *answer, witness_task task, slong dimension,
                          unsigned outputs, trial *run) {
    const fmpq_mpoly_ctx_struct *ring = run->space.ring;
    poly_list section = poly_list_joined(task.equations, NULL, ring);
    for (slong i = 0; i < dimension; i++)
        trial_append_hyperplane(&section, task.free_count, run);
    solve_in_ring(
        answer, ring,
        (variety_definition){.equations = &section, .nonzero = task.excluded, .outputs = outputs},
        &run->space);
    poly_list_clear(&section, ring);
}

static witness measure(witness_task task, trial *run) {
    algebra_answer whole, section;
    task.excluded = NULL;
    solve_section(&whole, task, 0, 0, run);
    witness found = {whole.dimension, true,
                     whole.dimension <= 0 ||
                         whole.dimension == run->space.n - task.equations->length};
    if (!found.is_unmixed) {
        solve_section(&section, task, whole.dimension, 0, run);
        found.is_unmixed =
            section.dimension == 0 &&
            fmpz_poly_equal(section.observed.hilbert_numerator, whole.observed.hilbert_numerator);
        algebra_answer_clear(&section);
    }
    algebra_answer_clear(&whole);
    return found;
}

witness find_witness(witness_task task, trial *run) {
    witness found = measure(task, run);
    /* The largest components may lie within the excluded set. */
    for (bool is_met = false; found.dimension >= 0 && !is_met; found.dimension -= !is_met) {
        algebra_answer section;
        solve_section(&section, task, found.dimension, OUTPUT_COUNT, run);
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

fmpq *random_point(witness_task task, slong dimension, trial *run) {
    fmpq *point = NULL;
    for (int tried = 0; point == NULL && tried < SECTIONS_TRIED && !run->space.failed; tried++) {
        algebra_answer section;
        solve_section(&section, task, dimension, OUTPUT_PARAMETRIZATION, run);
        if (section.dimension == 0 && section.points.present)
            point = point_in_field(&section.points, run->space.characteristic);
        algebra_answer_clear(&section);
    }
    return point;
}

ulong value_modulo(const fmpq_mpoly_t poly, const fmpq *point, const fmpq_mpoly_ctx_t ring,
                   ulong prime) {
    const slong n = fmpq_mpoly_ctx_nvars(ring);
    nmod_t mod;
    nmod_init(&mod, prime);
    ulong *residues = array_new(n, sizeof *residues);
    for (slong j = 0; j < n; j++)
        residues[j] = fmpz_fdiv_ui(fmpq_numref(point + j), prime);
    ulong value = nmod_mul(fmpz_mpoly_evaluate_all_nmod(poly->zpoly, residues, ring->zctx, mod),
                           fmpz_fdiv_ui(fmpq_numref(poly->content), prime), mod);
    flint_free(residues);
    ulong denominator = fmpz_fdiv_ui(fmpq_denref(poly->content), prime);
    return denominator != 0 ? nmod_div(value, denominator, mod) : 0;
}
