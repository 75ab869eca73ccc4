/* Sparse matrices of polynomials modulo a prime, as lists of terms. */
#ifndef CRITD_SOLVER_ORBITS_TERM_MATRIX_H
#define CRITD_SOLVER_ORBITS_TERM_MATRIX_H

#include "solver/base/mix.h"
#include "solver/groebner/monomial.h"
#include "solver/linalg/modulus.h"
#include "solver/poly/poly_list.h"

typedef struct {
    uint32_t row, column;
    monomial power;
    residue coefficient;
} matrix_term;

/* The table and the modulus are borrowed. Terms come in the order of their rows. */
typedef struct {
    monomial_table *table;
    const modulus *mod;
    size_t rows;
    matrix_term *terms;
    size_t count, capacity;
} term_matrix;

/* Without rows, and over the same ring. */
static inline term_matrix term_matrix_like(const term_matrix *other) {
    return (term_matrix){.table = other->table, .mod = other->mod};
}

static inline bool starts_row(const term_matrix *matrix, size_t term) {
    return term == 0 || matrix->terms[term - 1].row != matrix->terms[term].row;
}

static inline residue random_residue(uint64_t *state, const modulus *mod) {
    return (residue)(mix_next(state) % mod->p);
}

static inline monomial divide_by_variable(monomial_table *table, monomial power, size_t variable) {
    return monomial_divide(table, power, monomial_of_variable(table, variable));
}

void term_matrix_clear(term_matrix *matrix);
/* To the row after the last, which counts once `rows` is raised. A zero term is left out. */
void term_matrix_append(term_matrix *matrix, size_t column, monomial power, residue coefficient);

/* One column with a basis of the linear span of the polynomials. The first monomial of each row,
 * its pivot, has the coefficient 1 and occurs in no later row. */
term_matrix triangular_span(const poly_list *polys, const fmpq_mpoly_ctx_t ring,
                            monomial_table *table, const modulus *mod);
/* Of a matrix with one column. */
term_matrix term_matrix_jacobian(const term_matrix *column);

typedef struct {
    monomial product, factor;
    uint32_t variable;
} monomial_step;

/* A new array of multiplications by a variable that lead from 1 to each monomial of the matrix. */
monomial_step *list_monomial_steps(size_t *count, const term_matrix *matrix);

#endif
