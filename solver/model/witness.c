/* Witness sets [SW05], modulo a prime. A section keeps the numerator of the Hilbert series only if
 * the projective closure is arithmetically Cohen-Macaulay, and then, as for a complete
 * intersection, all components have one dimension. */
#include "solver/model/witness.h"

#include <flint/nmod_mat.h>
#include <flint/nmod_poly_factor.h>

#include "solver/algebraic/residue.h"
#include "solver/base/memory.h"
#include "solver/base/mix.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/rank_conditions.h"

enum { SECTIONS_TRIED = 24, MOST_SPANNING = 60 /* their check is cubic */ };

void solve_section(algebra_answer *answer, witness_task task, slong dimension, unsigned outputs,
                   trial *run) {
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

static bool has_same_series(const algebra_answer *section, const algebra_answer *whole) {
    return section->dimension == 0 &&
           fmpz_poly_equal(section->observed.hilbert_numerator, whole->observed.hilbert_numerator);
}

witness find_witness(witness_task task, trial *run) {
    const witness_task closure = {task.equations, NULL, task.free_count};
    const bool excludes = task.excluded != NULL && task.excluded->length > 0;
    algebra_answer whole, section;
    solve_section(&whole, closure, 0, 0, run);
    witness found = {whole.dimension, true,
                     whole.dimension <= 0 ||
                         whole.dimension == run->space.n - task.equations->length};
    if (!found.is_unmixed && excludes) {
        solve_section(&section, closure, whole.dimension, 0, run);
        found.is_unmixed = has_same_series(&section, &whole);
        algebra_answer_clear(&section);
    }
    /* The largest components may lie within the excluded set. */
    for (bool is_met = false; found.dimension >= 0 && !is_met; found.dimension -= !is_met) {
        solve_section(&section, task, found.dimension, OUTPUT_COUNT, run);
        is_met = section.dimension >= 0;
        found.is_reduced =
            section.dimension != 0 || fmpz_equal_si(section.degree, section.distinct);
        if (!excludes && found.dimension == whole.dimension)
            found.is_unmixed |= has_same_series(&section, &whole);
        algebra_answer_clear(&section);
    }
    algebra_answer_clear(&whole);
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

/* Initialises `section` to the one that the point lies on. */
static fmpq *point_on_section(algebra_answer *section, witness_task task, slong dimension,
                              trial *run) {
    for (int tried = 1;; tried++) {
        solve_section(section, task, dimension, OUTPUT_PARAMETRIZATION, run);
        fmpq *point = section->dimension == 0 && section->points.present
                          ? point_in_field(&section->points, run->space.characteristic)
                          : NULL;
        if (point != NULL || tried == SECTIONS_TRIED || run->space.failed)
            return point;
        algebra_answer_clear(section);
    }
}

fmpq *random_point(witness_task task, slong dimension, trial *run) {
    algebra_answer section;
    fmpq *point = point_on_section(&section, task, dimension, run);
    algebra_answer_clear(&section);
    return point;
}

static void set_gradient_modulo(nmod_mat_t matrix, slong row, const fmpq_mpoly_t poly,
                                const fmpq *point, const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_t partial;
    fmpq_mpoly_init(partial, ring);
    for (slong j = 0; j < fmpq_mpoly_ctx_nvars(ring); j++) {
        fmpq_mpoly_derivative(partial, poly, j, ring);
        nmod_mat_entry(matrix, row, j) = value_modulo(partial, point, ring, matrix->mod.n);
    }
    fmpq_mpoly_clear(partial, ring);
}

void extend_to_independent(poly_list *rows, const poly_list *candidates, slong wanted,
                           const fmpq *point, const fmpq_mpoly_ctx_t ring, ulong prime) {
    nmod_mat_t matrix;
    nmod_mat_init(matrix, FLINT_MAX(wanted, rows->length), fmpq_mpoly_ctx_nvars(ring), prime);
    for (slong i = 0; i < rows->length; i++)
        set_gradient_modulo(matrix, i, rows->items + i, point, ring);
    for (slong i = 0; i < candidates->length && rows->length < wanted; i++) {
        set_gradient_modulo(matrix, rows->length, candidates->items + i, point, ring);
        if (nmod_mat_rank(matrix) > rows->length)
            poly_list_append_copy(rows, candidates->items + i, ring);
    }
    nmod_mat_clear(matrix);
}

/* The square matrix of the derivatives along random directions, by rows. */
static formula *random_derivatives(const poly_list *polys, trial *run) {
    const fmpq_mpoly_ctx_struct *ring = run->space.ring;
    const slong size = polys->length;
    formula *entries = array_new(size * size, sizeof *entries);
    const uint64_t directions = mix_next(&run->state);
    fmpq_mpoly_t partial, sum;
    fmpq_mpoly_init(partial, ring), fmpq_mpoly_init(sum, ring);
    for (slong i = 0; i < size; i++) {
        poly_list gradient = {0};
        append_gradient(&gradient, polys->items + i, &run->space);
        uint64_t state = directions;
        for (slong k = 0; k < size; k++) {
            fmpq_mpoly_zero(sum, ring);
            for (slong j = 0; j < run->space.n; j++) {
                fmpq_mpoly_scalar_mul_ui(partial, gradient.items + j,
                                         mix_next(&state) % run->space.characteristic, ring);
                fmpq_mpoly_add(sum, sum, partial, ring);
            }
            entries[i * size + k] = formula_polynomial(&run->space.graph, sum);
        }
        poly_list_clear(&gradient, ring);
    }
    fmpq_mpoly_clear(partial, ring), fmpq_mpoly_clear(sum, ring);
    return entries;
}

/* Gaussian elimination at all the points at once, in which every pivot must have an inverse. */
static bool are_independent_at(const poly_list *polys, const parametrization *points, trial *run) {
    formula_graph *graph = &run->space.graph;
    const slong size = polys->length;
    formula *entries = random_derivatives(polys, run);
    residue_ring *ring =
        residue_ring_new(run->space.characteristic, points->polynomial, points, graph);
    bool has_pivots = ring != NULL;
    for (slong k = 0; has_pivots && k < size; k++) {
        const formula *pivot = entries + k * size;
        has_pivots = residue_is_unit(ring, pivot[k]);
        for (slong i = k + 1; has_pivots && i < size; i++) {
            formula *row = entries + i * size, ratio = formula_div(graph, row[k], pivot[k]);
            for (slong j = k + 1; j < size; j++)
                row[j] = formula_sub(graph, row[j], formula_mul(graph, ratio, pivot[j]));
        }
    }
    residue_ring_free(ring);
    flint_free(entries);
    return has_pivots;
}

bool choose_spanning_equations(poly_list *chosen, witness_task task, slong dimension, trial *run) {
    const slong codimension = run->space.n - dimension;
    if (codimension > MOST_SPANNING)
        return false;
    *chosen = (poly_list){0};
    algebra_answer section;
    fmpq *point = point_on_section(&section, task, dimension, run);
    if (point != NULL) {
        extend_to_independent(chosen, task.equations, codimension, point, run->space.ring,
                              run->space.characteristic);
        _fmpq_vec_clear(point, run->space.n);
    }
    bool do_span = point != NULL && chosen->length == codimension &&
                   are_independent_at(chosen, &section.points, run);
    algebra_answer_clear(&section);
    if (!do_span)
        poly_list_clear(chosen, run->space.ring);
    return do_span;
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
