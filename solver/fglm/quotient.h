/* The quotient by a zero-dimensional ideal, and multiplication in it.
 *
 * Its monomials form chains m, m x, m x^2, ... under the last variable x. Multiplying by x moves
 * each up its chain, so only the top of a chain needs a dense row. For any other linear form each
 * monomial is a chain of its own. */
#ifndef CRITD_SOLVER_FGLM_QUOTIENT_H
#define CRITD_SOLVER_FGLM_QUOTIENT_H

#include "solver/groebner/symbolic_matrix.h"

typedef struct {
    monomial_list monomials; /* chain by chain, longest first; the first is 1 */
    uint32_t *lengths;
    size_t chain_count;
} staircase;

/* For a complete grevlex basis with a finite, positive degree. */
void staircase_init(staircase *stairs, groebner_basis *basis);
void staircase_clear(staircase *stairs);

/* Multiplication by a linear form. */
typedef struct {
    size_t size;
    size_t chain_count;
    const uint32_t *lengths; /* NULL if all are 1 */
    /* A row for each chain: the form times its top. Then `extra_count` rows: the variables but the
     * form's pivot. All are over the staircase. */
    row_set rows;
    size_t extra_count;
} chain_matrix;

/* Gives the matrix uninitialised rows, with the slack that a change of basis needs. */
void chain_matrix_allocate(chain_matrix *matrix);

static inline size_t chain_length(const chain_matrix *matrix, size_t chain) {
    return matrix->lengths != NULL ? matrix->lengths[chain] : 1;
}

/* A row that is an element's lead or a monomial of the staircase, and so is read off. */
typedef struct {
    uint32_t row;
    block_place tail; /* the block is NO_INDEX for a monomial, and the row is its place */
} known_row;

/* How to get a chain_matrix from the basis, at any prime that has the same trace. */
typedef struct {
    chain_matrix shape; /* without rows; borrows the staircase */
    known_row *known;
    size_t known_count;
    const uint32_t *places;    /* in the staircase, by monomial; borrowed */
    symbolic_matrix reduction; /* of the other rows */
    uint32_t *reduced_rows;
} multiplication_plan;

/* `form` has a coefficient below 2^31 in magnitude for each variable. */
void multiplication_plan_init(multiplication_plan *plan, groebner_basis *basis,
                              const staircase *stairs, const slong *form);
void multiplication_plan_clear(multiplication_plan *plan);

/* The caller frees the rows. */
chain_matrix multiplication_matrix(const multiplication_plan *plan, const groebner_basis *basis);

/* The same for a plan that reduces no row. It spoils the basis's coefficients, so that the two,
 * which are about equally large, need not both be there. */
chain_matrix multiplication_matrix_from_tails(const multiplication_plan *plan,
                                              groebner_basis *basis);

/* Both in one, for a basis that stays. */
chain_matrix multiplication_by(groebner_basis *basis, const staircase *stairs, const slong *form);

/* `out` is the form times `vector`; they do not overlap. */
void chain_matrix_apply(residue *out, const chain_matrix *matrix, const residue *vector,
                        const modulus *mod);

#endif
