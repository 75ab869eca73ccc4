/* Laplace expansion row by row: the minors on some rows serve every larger minor on those rows. */
#include "solver/base/memory.h"
#include "solver/base/subsets.h"
#include "solver/ideal/jacobian.h"

/* In the units of work_budget: of a product of polynomials, and of a pair of their terms. */
static const double PRODUCT_WORK = 300, TERM_WORK = 15;

/* The minors on one choice of `size` rows, by the rank of their columns. */
typedef struct {
    fmpz_mpoly_struct *minors;
    size_t size, count;
    bool all_zero;
} minor_level;

static minor_level level_of_size(const jacobian *matrix, size_t size) {
    minor_level level = {.size = size, .count = (size_t)subset_count(matrix->columns, size)};
    level.minors = array_new(level.count, sizeof *level.minors);
    for (size_t i = 0; i < level.count; i++)
        fmpz_mpoly_init(level.minors + i, matrix->ring->zctx);
    return level;
}

static void level_clear(minor_level *level, const jacobian *matrix) {
    for (size_t i = 0; i < level->count; i++)
        fmpz_mpoly_clear(level->minors + i, matrix->ring->zctx);
    flint_free(level->minors);
}

/* Once the budget is spent, the minors are void. */
static minor_level add_row(const jacobian *matrix, const minor_level *smaller, size_t row,
                           const solver_environment *environment) {
    const fmpz_mpoly_ctx_struct *ring = matrix->ring->zctx;
    minor_level level = level_of_size(matrix, smaller->size + 1);
    size_t columns[level.size], ranks[level.size];
    fmpz_mpoly_t term;
    fmpz_mpoly_init(term, ring);
    level.all_zero = true;
    subset_first(columns, level.size);
    for (size_t i = 0; i < level.count; i++, subset_next(columns, level.size)) {
        fmpz_mpoly_struct *minor = level.minors + i;
        subset_ranks_without(ranks, columns, level.size);
        for (size_t j = 0; j < level.size; j++) {
            const fmpz_mpoly_struct *entry = jacobian_entry(matrix, row, columns[j]);
            const fmpz_mpoly_struct *cofactor = smaller->minors + ranks[j];
            const double terms = (double)entry->length * (double)cofactor->length;
            if (terms == 0 || !environment_affords(environment, PRODUCT_WORK + TERM_WORK * terms))
                continue;
            fmpz_mpoly_mul(term, entry, cofactor, ring);
            (j % 2 == 0 ? fmpz_mpoly_add : fmpz_mpoly_sub)(minor, minor, term, ring);
        }
        jacobian_normalise(minor, matrix);
        level.all_zero &= minor->length == 0;
    }
    fmpz_mpoly_clear(term, ring);
    return level;
}

static void move_minors(poly_list *minors, const jacobian *matrix, minor_level *level) {
    for (size_t i = 0; i < level->count; i++) {
        if (level->minors[i].length == 0)
            continue;
        fmpq_mpoly_struct *minor = poly_list_append(minors, matrix->ring);
        fmpz_mpoly_swap(minor->zpoly, level->minors + i, matrix->ring->zctx);
        fmpq_one(minor->content);
        fmpq_mpoly_reduce(minor, matrix->ring);
    }
}

/* Completes the level with rows from `first_row` on in every way, and clears it. */
static void complete_level(poly_list *minors, const jacobian *matrix, minor_level level,
                           size_t first_row, const solver_environment *environment) {
    size_t missing = matrix->minor_size - level.size;
    if (missing == 0)
        move_minors(minors, matrix, &level);
    else if (!level.all_zero)
        for (size_t row = first_row; row + missing <= matrix->rows; row++)
            complete_level(minors, matrix, add_row(matrix, &level, row, environment), row + 1,
                           environment);
    level_clear(&level, matrix);
}

bool jacobian_minors(poly_list *minors, const jacobian *matrix,
                     const solver_environment *environment, critd_error *error) {
    minor_level empty = level_of_size(matrix, 0);
    fmpz_mpoly_one(empty.minors, matrix->ring->zctx);
    complete_level(minors, matrix, empty, 0, environment);
    return environment_spend(environment, 0, error);
}
