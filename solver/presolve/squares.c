#include "solver/presolve/squares.h"

#include "solver/base/memory.h"

enum { LARGEST_BLOCK = 120 };

bool semidefinite_eliminate(fmpq_mat_t matrix, slong size, int sign) {
    slong columns = fmpq_mat_ncols(matrix);
    fmpq_t ratio;
    fmpq_init(ratio);
    bool is_semidefinite = true;
    for (slong k = 0; k < size && is_semidefinite; k++) {
        const fmpq *pivot = fmpq_mat_entry(matrix, k, k);
        is_semidefinite = fmpq_sgn(pivot) != -sign;
        for (slong i = k + 1; i < columns && is_semidefinite; i++) {
            if (fmpq_is_zero(fmpq_mat_entry(matrix, k, i)))
                continue;
            if (fmpq_is_zero(pivot)) {
                is_semidefinite = i >= size;
                continue;
            }
            fmpq_div(ratio, fmpq_mat_entry(matrix, k, i), pivot);
            for (slong j = i; j < columns; j++)
                fmpq_submul(fmpq_mat_entry(matrix, i, j), ratio, fmpq_mat_entry(matrix, k, j));
        }
    }
    fmpq_clear(ratio);
    return is_semidefinite;
}

/* For each variable the least one of its block, or -1 if it is in no quadratic term. */
static int *find_blocks(const sparse_poly *poly, int variable_count) {
    int *leader = array_new(variable_count, sizeof *leader);
    for (int j = 0; j < variable_count; j++)
        leader[j] = -1;
    for (int t = 0; t < poly->length; t++) {
        if (sparse_term_degree(poly, t) < 2)
            continue;
        int a = sparse_factors(poly, t)->variable;
        int b = sparse_factors(poly, t)[poly->terms[t].count - 1].variable;
        a = leader[a] = leader[a] < 0 ? a : leader[a];
        b = leader[b] = leader[b] < 0 ? b : leader[b];
        for (int j = 0; a != b && j < variable_count; j++)
            if (leader[j] == FLINT_MAX(a, b))
                leader[j] = FLINT_MIN(a, b);
    }
    return leader;
}

typedef struct {
    sparse_poly terms;
    int *members, size;
} quadratic_block;

static int place_in(const quadratic_block *block, int variable) {
    int place = 0;
    while (block->members[place] != variable)
        place++;
    return place;
}

/* The upper triangle of the block's matrix, with a last column for the constant 1. */
static void fill_matrix(fmpq_mat_t matrix, const quadratic_block *block) {
    const sparse_poly *poly = &block->terms;
    for (int t = 0; t < poly->length; t++) {
        const sparse_factor *factors = sparse_factors(poly, t);
        int row = poly->terms[t].count == 0 ? block->size : place_in(block, factors->variable);
        int column = sparse_term_degree(poly, t) <= 1
                         ? block->size
                         : place_in(block, factors[poly->terms[t].count - 1].variable);
        fmpq_div_2exp(fmpq_mat_entry(matrix, row, column), poly->terms[t].coefficient,
                      row != column);
    }
}

bool is_never_negative(const sparse_poly *poly, int variable_count) {
    bool *occurs = array_zeroed(variable_count, sizeof *occurs);
    quadratic_block block = {*poly, array_new(variable_count, sizeof(int)), 0};
    sparse_mark_variables(occurs, poly);
    for (int j = 0; j < variable_count; j++)
        if (occurs[j])
            block.members[block.size++] = j;
    bool holds = block.size <= LARGEST_BLOCK;
    if (holds) {
        fmpq_mat_t matrix;
        fmpq_mat_init(matrix, block.size + 1, block.size + 1);
        fill_matrix(matrix, &block);
        holds = semidefinite_eliminate(matrix, block.size + 1, 1);
        fmpq_mat_clear(matrix);
    }
    flint_free(occurs);
    flint_free(block.members);
    return holds;
}

/* Returns the rank. */
static int append_pivot_rows(sparse_poly *form, graph *g, const quadratic_block *block,
                             const fmpq_mat_t matrix) {
    int rank = 0, size = block->size;
    fmpq_t weight;
    fmpq_init(weight);
    for (int k = 0; k < size; k++) {
        if (fmpq_is_zero(fmpq_mat_entry(matrix, k, k))) {
            fmpq_mul_2exp(weight, fmpq_mat_entry(matrix, k, size), 1);
            sparse_append_variable(form, weight, block->members[k]);
            continue;
        }
        sparse_poly base = {0};
        for (int j = k; j < size; j++)
            sparse_append_variable(&base, fmpq_mat_entry(matrix, k, j), block->members[j]);
        sparse_append(&base, fmpq_mat_entry(matrix, k, size), NULL, 0);
        sparse_normalise(&base);
        int node = graph_sum(g, weight, &base); /* the weight is the pivot */
        sparse_append_variable(form, weight, graph_power(g, node, 2));
        sparse_clear(&base);
        rank++;
    }
    sparse_append(form, fmpq_mat_entry(matrix, size, size), NULL, 0);
    fmpq_clear(weight);
    return rank;
}

static void append_block(sparse_poly *form, graph *g, const quadratic_block *block,
                         block_census *census) {
    int rank = 0, sign = 0;
    if (block->size <= LARGEST_BLOCK) {
        fmpq_mat_t matrix;
        fmpq_mat_init(matrix, block->size + 1, block->size + 1);
        fill_matrix(matrix, block);
        sign = fmpq_sgn(fmpq_mat_entry(matrix, 0, 0));
        if (sign != 0 && semidefinite_eliminate(matrix, block->size, sign))
            rank = append_pivot_rows(form, g, block, matrix);
        fmpq_mat_clear(matrix);
    }
    if (rank == 0) {
        graph_append_expanded(form, g, &block->terms);
        census->indefinite++;
    } else if (block->size > 1 && sign > 0) {
        census->convex++;
        census->convex_rank = FLINT_MAX(census->convex_rank, rank);
    } else if (block->size > 1) {
        census->concave++;
        census->concave_rank = FLINT_MAX(census->concave_rank, rank);
    }
}

block_census append_as_squares(sparse_poly *form, graph *g, const sparse_poly *poly,
                               bool completes) {
    int *leader = find_blocks(poly, g->variable_count);
    int *block_of_term = array_new(poly->length, sizeof *block_of_term);
    for (int t = 0; t < poly->length; t++) {
        const sparse_factor *factors = sparse_factors(poly, t);
        block_of_term[t] =
            sparse_term_degree(poly, t) > !completes ? leader[factors->variable] : -1;
        if (block_of_term[t] < 0)
            sparse_append(form, poly->terms[t].coefficient, factors, poly->terms[t].count);
    }
    block_census census = {0};
    quadratic_block block = {.members = array_new(g->variable_count, sizeof(int))};
    for (int first = 0; first < g->variable_count; first++) {
        if (leader[first] != first)
            continue;
        block.size = 0;
        for (int j = first; j < g->variable_count; j++)
            if (leader[j] == first)
                block.members[block.size++] = j;
        for (int t = 0; t < poly->length; t++)
            if (block_of_term[t] == first)
                sparse_append(&block.terms, poly->terms[t].coefficient, sparse_factors(poly, t),
                              poly->terms[t].count);
        append_block(form, g, &block, &census);
        sparse_clear(&block.terms);
    }
    flint_free(block.members);
    flint_free(block_of_term);
    flint_free(leader);
    return census;
}
