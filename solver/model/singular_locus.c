/* A determinantal variety has far too many minors to list, so random points choose among them. What
 * is left starts as the whole variety. Where a random point of it is smooth, a minor that does not
 * vanish there cuts it down. Where it is singular, the minors' factors that vanish there give a
 * piece, and mostly its prime ideal, as factors leave out the minors' multiplicities. */
#include "solver/model/singular_locus.h"

#include <flint/nmod_mat.h>

#include "solver/base/memory.h"
#include "solver/base/mix.h"
#include "solver/model/witness.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/rank_conditions.h"

enum { COMBINATION_BOUND = 1000, MINORS_TRIED = 60 };

typedef struct {
    const poly_list *equations, *open_factors;
    slong rank;
    trial *run;
    const fmpq_mpoly_ctx_struct *ring;
    poly_list partials; /* of the equations, row by row */
    poly_list factors;  /* of the minors so far */
    poly_list left;     /* modulo the prime */
    poly_list removed;  /* what is left must still be saturated by these */
    uint64_t seed;
    singular_cover cover;
} locus_search;

static bool vanishes(const fmpq_mpoly_t poly, const fmpq *point, const locus_search *search) {
    return value_modulo(poly, point, search->ring, search->run->space.characteristic) == 0;
}

/* Marks independent columns, trying them in a random order. Returns their number. */
static slong mark_pivots(bool *is_pivot, const nmod_mat_t matrix, uint64_t *seed) {
    const slong count = nmod_mat_ncols(matrix);
    slong *order = array_new(count, sizeof *order);
    for (slong j = 0; j < count; j++) {
        slong other = (slong)(mix_next(seed) % (j + 1));
        order[j] = j;
        const slong moved = order[j];
        order[j] = order[other];
        order[other] = moved;
        is_pivot[j] = false;
    }
    nmod_mat_t shuffled;
    nmod_mat_init(shuffled, nmod_mat_nrows(matrix), count, matrix->mod.n);
    for (slong i = 0; i < nmod_mat_nrows(matrix); i++)
        for (slong j = 0; j < count; j++)
            nmod_mat_entry(shuffled, i, j) = nmod_mat_entry(matrix, i, order[j]);
    slong rank = nmod_mat_rref(shuffled);
    for (slong row = 0, column = 0; row < rank; row++) {
        while (nmod_mat_entry(shuffled, row, column) == 0)
            column++;
        is_pivot[order[column]] = true;
    }
    nmod_mat_clear(shuffled);
    flint_free(order);
    return rank;
}

/* The factors, but for the open ones, of the minor with these rows and columns. */
static poly_list factor_minor(const locus_search *search, const bool *has_row,
                              const bool *has_column) {
    geometry *space = &search->run->space;
    poly_list rows = {0}, units = {0},
              factors = poly_list_joined(search->open_factors, NULL, search->ring);
    for (slong i = 0; i < search->equations->length; i++)
        if (has_row[i])
            poly_list_borrow(&rows, search->equations->items + i, search->ring);
    for (slong i = 0; i < space->n; i++)
        for (slong j = 0; !has_column[i] && j < space->n; j++)
            fmpq_mpoly_set_si(poly_list_append(&units, search->ring), i == j, search->ring);
    poly_list minors = rank_conditions(&rows, &units, space->n, space);
    if (minors.length > 0)
        poly_list_add_factors(&factors, minors.items, search->ring);
    const slong first = search->open_factors->length;
    poly_list own = poly_list_joined(
        &(poly_list){.items = factors.items + first, .length = factors.length - first}, NULL,
        search->ring);
    poly_list_clear(&rows, search->ring);
    poly_list_clear(&units, search->ring);
    poly_list_clear(&factors, search->ring);
    poly_list_clear(&minors, search->ring);
    return own;
}

/* The factors of a random minor among those that do not vanish in this Jacobian. */
static poly_list draw_minor(locus_search *search, const nmod_mat_t jacobian) {
    const slong m = nmod_mat_nrows(jacobian), n = nmod_mat_ncols(jacobian);
    bool *has_row = array_new(m + n, sizeof(bool)), *has_column = has_row + m;
    nmod_mat_t transposed;
    nmod_mat_init(transposed, n, m, jacobian->mod.n);
    nmod_mat_transpose(transposed, jacobian);
    mark_pivots(has_row, transposed, &search->seed);
    mark_pivots(has_column, jacobian, &search->seed);
    poly_list factors = factor_minor(search, has_row, has_column);
    for (slong i = 0; i < factors.length; i++)
        if (!poly_list_has_associate(&search->factors, factors.items + i, search->ring))
            poly_list_append_copy(&search->factors, factors.items + i, search->ring);
    nmod_mat_clear(transposed);
    flint_free(has_row);
    return factors;
}

/* A minor with one factor keeps what is left reduced, and its basis short. The first point's
 * minors are all drawn, to have factors enough for the pieces. */
static void add_simple_minor(locus_search *search, const nmod_mat_t jacobian) {
    const bool is_first = search->factors.length == 0;
    poly_list best = draw_minor(search, jacobian);
    for (int tried = 1; tried < MINORS_TRIED && best.length > !is_first; tried++) {
        poly_list factors = draw_minor(search, jacobian);
        bool is_simpler = factors.length < best.length;
        poly_list_clear(is_simpler ? &best : &factors, search->ring);
        best = is_simpler ? factors : best;
    }
    fmpq_mpoly_struct *product = poly_list_append(&search->cover.rest, search->ring);
    poly_list_product(product, &best, search->ring);
    poly_list_append_copy(&search->left, product, search->ring);
    poly_list_clear(&best, search->ring);
}

static bool cut_at_smooth_point(locus_search *search, const fmpq *point) {
    const slong m = search->equations->length, n = search->run->space.n;
    const ulong prime = search->run->space.characteristic;
    nmod_mat_t jacobian;
    nmod_mat_init(jacobian, m, n, prime);
    for (slong i = 0; i < m * n; i++)
        nmod_mat_entry(jacobian, i / n, i % n) =
            value_modulo(search->partials.items + i, point, search->ring, prime);
    bool is_smooth = nmod_mat_rank(jacobian) == search->rank;
    if (is_smooth)
        add_simple_minor(search, jacobian);
    nmod_mat_clear(jacobian);
    return is_smooth;
}

static bool remove_closed_part(locus_search *search, const fmpq *point) {
    for (slong i = 0; i < search->open_factors->length; i++)
        if (vanishes(search->open_factors->items + i, point, search)) {
            poly_list_append_copy(&search->removed, search->open_factors->items + i, search->ring);
            poly_list_append_copy(&search->cover.outside, search->open_factors->items + i,
                                  search->ring);
            return true;
        }
    return false;
}

static bool add_piece(locus_search *search, const fmpq *point) {
    singular_cover *cover = &search->cover;
    poly_list piece = {0};
    for (slong i = 0; i < search->factors.length; i++)
        if (vanishes(search->factors.items + i, point, search))
            poly_list_append_copy(&piece, search->factors.items + i, search->ring);
    if (piece.length == 0)
        return false;
    poly_list random = trial_combine(&piece, 1, search->run);
    poly_list seeded =
        random_combinations(&piece, 1, COMBINATION_BOUND, &search->seed, search->ring);
    poly_list_extend(&search->removed, &random, search->ring);
    poly_list_extend(&cover->outside, &seeded, search->ring);
    poly_list_clear(&random, search->ring);
    poly_list_clear(&seeded, search->ring);
    poly_list_extend(&piece, search->equations, search->ring);
    cover->pieces =
        array_reserve(cover->pieces, &cover->capacity, cover->length + 1, sizeof *cover->pieces);
    cover->pieces[cover->length++] = piece;
    return true;
}

/* Returns the dimension of what is left, or 0 if that cannot be taken further. */
static slong take_step(locus_search *search) {
    geometry *space = &search->run->space;
    variety zeros;
    variety_init(&zeros, space,
                 (variety_definition){.equations = &search->left,
                                      .nonzero = &search->removed,
                                      .outputs = OUTPUT_BASIS_IF_INFINITE});
    poly_list_clear(&search->left, search->ring);
    poly_list_clear(&search->removed, search->ring);
    search->left = poly_list_joined(&zeros.basis, NULL, search->ring);
    slong dimension = zeros.dimension;
    variety_clear(&zeros, space);
    if (dimension <= 0)
        return dimension;
    fmpq *point =
        random_point((witness_task){&search->left, NULL, space->n}, dimension, search->run);
    if (point == NULL)
        return 0;
    bool has_shrunk = remove_closed_part(search, point) || cut_at_smooth_point(search, point) ||
                      add_piece(search, point);
    _fmpq_vec_clear(point, space->n);
    return has_shrunk ? dimension : 0;
}

singular_cover cover_singular_points(const poly_list *equations, slong rank,
                                     const poly_list *open_factors, trial *run) {
    const fmpq_mpoly_ctx_struct *ring = run->space.ring;
    locus_search search = {.equations = equations,
                           .open_factors = open_factors,
                           .rank = rank,
                           .run = run,
                           .ring = ring,
                           .left = poly_list_joined(equations, NULL, ring),
                           .cover = {.rest = poly_list_joined(equations, NULL, ring)}};
    for (slong i = 0; i < equations->length; i++)
        append_gradient(&search.partials, equations->items + i, &run->space);
    slong dimension = 1;
    while (dimension > 0)
        dimension = take_step(&search);
    if (dimension < 0)
        poly_list_clear(&search.cover.rest, ring);
    poly_list_clear(&search.partials, ring);
    poly_list_clear(&search.factors, ring);
    poly_list_clear(&search.left, ring);
    poly_list_clear(&search.removed, ring);
    return search.cover;
}

void singular_cover_clear(singular_cover *cover, const fmpq_mpoly_ctx_t ring) {
    for (size_t i = 0; i < cover->length; i++)
        poly_list_clear(cover->pieces + i, ring);
    flint_free(cover->pieces);
    poly_list_clear(&cover->rest, ring);
    poly_list_clear(&cover->outside, ring);
}
