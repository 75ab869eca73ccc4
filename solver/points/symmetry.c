/* The map is guessed from the two points' balls. If it keeps the problem, it takes each listed
 * point to a listed point, and the balls can then tell which. */
#include "solver/points/symmetry.h"

#include "solver/base/memory.h"

/* Coordinate i of the image is coordinate source[i], negated if negate[i]. */
typedef struct {
    slong n;
    slong *source;
    bool *negate;
} signed_permutation;

static bool may_equal(acb_srcptr a, acb_srcptr b, bool negate) {
    acb_t turned;
    acb_init(turned);
    acb_mul_si(turned, a, negate ? -1 : 1, ARF_PREC_EXACT);
    bool meet = acb_overlaps(turned, b);
    acb_clear(turned);
    return meet;
}

/* Where there is a choice, a variable stays in its place and keeps its sign. */
static bool guess_map(signed_permutation *map, acb_srcptr from, acb_srcptr to) {
    bool *taken = array_zeroed(map->n, sizeof *taken);
    bool found = true;
    for (slong i = 0; i < map->n && found; i++) {
        found = false;
        for (slong choice = 0; choice < 2 * map->n && !found; choice++) {
            slong j = (i + choice / 2) % map->n;
            map->source[i] = j;
            map->negate[i] = choice % 2 == 1;
            found = !taken[j] && may_equal(from + j, to + i, map->negate[i]);
            taken[j] |= found;
        }
    }
    flint_free(taken);
    return found;
}

static bool may_map_to(const signed_permutation *map, acb_srcptr from, acb_srcptr to) {
    for (slong i = 0; i < map->n; i++)
        if (!may_equal(from + map->source[i], to + i, map->negate[i]))
            return false;
    return true;
}

static void substitute(fmpq_mpoly_t image, const fmpq_mpoly_t poly, const signed_permutation *map,
                       const fmpq_mpoly_ctx_t ring) {
    ulong *exponents = array_new(2 * map->n, sizeof *exponents);
    ulong *moved = exponents + map->n;
    fmpz_t coefficient;
    fmpz_init(coefficient);
    fmpq_mpoly_zero(image, ring);
    for (slong term = 0; term < fmpq_mpoly_length(poly, ring); term++) {
        fmpq_mpoly_get_term_exp_ui(exponents, poly, term, ring);
        fmpz_set(coefficient, poly->zpoly->coeffs + term);
        for (slong i = 0; i < map->n; i++) {
            moved[map->source[i]] = exponents[i];
            if (map->negate[i] && exponents[i] % 2 == 1)
                fmpz_neg(coefficient, coefficient);
        }
        fmpz_mpoly_push_term_fmpz_ui(image->zpoly, coefficient, moved, ring->zctx);
    }
    fmpz_mpoly_sort_terms(image->zpoly, ring->zctx);
    fmpq_set(image->content, poly->content);
    fmpq_mpoly_reduce(image, ring);
    fmpz_clear(coefficient);
    flint_free(exponents);
}

/* Whether each polynomial goes to a multiple of one of its kind, a positive multiple for an
 * inequality. `is_inequality` may be NULL. */
static bool keeps_list(const signed_permutation *map, const poly_list *list,
                       const bool *is_inequality, const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_t image;
    fmpq_mpoly_init(image, ring);
    bool kept = true;
    for (slong i = 0; i < list->length && kept; i++) {
        substitute(image, list->items + i, map, ring);
        bool inequality = is_inequality != NULL && is_inequality[i];
        kept = false;
        for (slong j = 0; j < list->length && !kept; j++)
            kept = (is_inequality == NULL || is_inequality[j] == inequality) &&
                   fmpz_mpoly_equal(image->zpoly, list->items[j].zpoly, ring->zctx) &&
                   (!inequality || fmpq_sgn(image->content) == fmpq_sgn(list->items[j].content));
    }
    fmpq_mpoly_clear(image, ring);
    return kept;
}

static bool keeps_problem(const signed_permutation *map, const critd_problem *problem) {
    fmpq_mpoly_t image;
    fmpq_mpoly_init(image, problem->ring);
    substitute(image, problem->objective, map, problem->ring);
    bool kept = fmpq_mpoly_equal(image, problem->objective, problem->ring) &&
                keeps_list(map, &problem->constraints, problem->is_inequality, problem->ring) &&
                keeps_list(map, &problem->nonzero, NULL, problem->ring);
    fmpq_mpoly_clear(image, problem->ring);
    return kept;
}

bool related_by_symmetry(const critd_problem *problem, algebraic_point *const *points, slong count,
                         slong from, slong to) {
    slong n = fmpq_mpoly_ctx_nvars(problem->ring);
    signed_permutation map = {n, array_zeroed(n, sizeof(slong)), array_zeroed(n, sizeof(bool))};
    acb_srcptr start = points[from]->coordinates;
    bool related = guess_map(&map, start, points[to]->coordinates) && keeps_problem(&map, problem);
    for (slong i = 0; i < count && related; i++)
        related = i == to || !may_map_to(&map, start, points[i]->coordinates);
    flint_free(map.source);
    flint_free(map.negate);
    return related;
}
