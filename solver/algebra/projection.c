#include "solver/algebra/projection.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/base/mix.h"
#include "solver/fglm/univariate.h"
#include "solver/linalg/matrix.h"
#include "solver/linalg/transpose.h"

/* Row e of `series` gets the functional's values at extra e times the powers of T, highest power
 * first. The last row is for 1. `columns` is the transposed matrix. */
static void list_values(row_set series, size_t length, const chain_matrix *shape, row_set columns,
                        const modulus *mod) {
    const size_t size = shape->size, rows = shape->chain_count + shape->extra_count;
    residue *functional = array_new(size + rows, sizeof *functional), *negated = functional + size;
    uint64_t state = mod->p;
    for (size_t i = 0; i < size; i++)
        functional[i] = (residue)(mix_next(&state) % mod->p);
    for (size_t place = length; place-- > 0;) {
        memset(negated, 0, rows * sizeof *negated);
        product task = {1, rows, size, {negated, 0, NULL}, {functional, 1, NULL}, columns};
        matrix_subtract_product(&task, mod);
        for (size_t e = 0; e < shape->extra_count; e++)
            row_at(series, e)[place] = residue_negate(negated[shape->chain_count + e], mod->p);
        row_at(series, shape->extra_count)[place] = functional[0];
        memmove(functional, functional + 1, (size - 1) * sizeof *functional);
        for (size_t c = 0, end = 0; c < shape->chain_count; c++) {
            end += chain_length(shape, c);
            functional[end - 1] = residue_negate(negated[c], mod->p);
        }
    }
    flint_free(functional);
}

static void find_numerator(nmod_poly_t numerator, const residue *series, const nmod_poly_t minimal,
                           const nmod_poly_t squarefree) {
    const slong degree = nmod_poly_degree(minimal);
    univariate_set(numerator, series, degree);
    nmod_poly_mul(numerator, numerator, minimal);
    nmod_poly_shift_right(numerator, numerator, degree);
    nmod_poly_rem(numerator, numerator, squarefree);
}

static bool find_extras(krylov_form *form, row_set series, size_t count, const modulus *mod) {
    nmod_poly_factor_t parts;
    nmod_poly_t squarefree, inverse, common, unused;
    nmod_poly_factor_init(parts);
    nmod_poly_init_mod(squarefree, mod->flint), nmod_poly_init_mod(inverse, mod->flint);
    nmod_poly_init_mod(common, mod->flint), nmod_poly_init_mod(unused, mod->flint);
    univariate_squarefree_parts(parts, form->minimal, mod);
    univariate_product_of_parts(squarefree, parts, 1);
    find_numerator(common, row_at(series, count), form->minimal, squarefree);
    nmod_poly_xgcd(common, inverse, unused, common, squarefree);
    const bool found = nmod_poly_is_one(common);
    form->extras = array_resize(form->extras, count, sizeof *form->extras);
    for (; form->extra_count < count; form->extra_count++) {
        nmod_poly_struct *extra = form->extras + form->extra_count;
        nmod_poly_init_mod(extra, mod->flint);
        find_numerator(extra, row_at(series, form->extra_count), form->minimal, squarefree);
        nmod_poly_mul(extra, extra, inverse);
    }
    nmod_poly_factor_clear(parts);
    nmod_poly_clear(squarefree), nmod_poly_clear(inverse);
    nmod_poly_clear(common), nmod_poly_clear(unused);
    return found;
}

void projection_solve(krylov_form *result, chain_matrix matrix, const modulus *mod) {
    const size_t rows = matrix.chain_count + matrix.extra_count;
    row_set columns = {array_new(matrix.size * rows, sizeof(residue)), rows, NULL};
    matrix_transpose(columns, matrix.rows, rows, matrix.size);
    chain_matrix without_extras = matrix;
    without_extras.extra_count = 0;
    krylov_solve(result, without_extras, mod, (krylov_options){.characteristic = true});
    const size_t length = nmod_poly_degree(result->minimal);
    row_set series = {array_new((matrix.extra_count + 1) * length, sizeof(residue)), length, NULL};
    list_values(series, length, &matrix, columns, mod);
    result->cyclic = find_extras(result, series, matrix.extra_count, mod);
    nmod_poly_set(result->minimal, result->characteristic);
    flint_free(series.data);
    flint_free(columns.data);
}
