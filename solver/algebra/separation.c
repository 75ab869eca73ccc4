#include "solver/algebra/separation.h"

#include "solver/algebra/point_ring.h"
#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/fglm/forms.h"
#include "solver/fglm/univariate.h"
#include "solver/linalg/matrix.h"
#include "solver/linalg/transpose.h"

static row_set rows_new(size_t count, size_t width) {
    return (row_set){array_zeroed(count * width + VECTOR_LANES, sizeof(residue)), width, NULL};
}

/* As a polynomial in the known form, through which the pivot is written. */
static void write_form(residue *value, const slong *form, const krylov_form *known,
                       const slong *known_form, const point_ring *ring) {
    const residue p = ring->mod->p;
    const size_t pivot = form_pivot(known_form, known->extra_count + 1);
    residue *coordinate = array_new(ring->size, sizeof *coordinate);
    value[1] = residue_of(form[pivot], p);
    for (size_t i = 0; i < known->extra_count; i++) {
        size_t v = i + (i >= pivot);
        univariate_get(coordinate, known->extras + i, ring->size);
        kernel_in_use()->subtract_multiple(value, coordinate, ring->size,
                                           residue_of(form[pivot] * known_form[v] - form[v], p),
                                           ring->mod);
    }
    flint_free(coordinate);
}

/* Each row after the first, which must be zero, becomes the one before times the matrix. */
static void iterate(row_set rows, size_t count, row_set matrix, const point_ring *ring) {
    for (size_t i = 1; i < count; i++) {
        product task = {
            1,     ring->size, ring->size, rows_from(rows, i, 0), {row_at(rows, i - 1), 1, NULL},
            matrix};
        matrix_subtract_product(&task, ring->mod);
    }
}

/* The traces of the element's powers, up to the size at least. */
static void find_power_sums(nmod_poly_t sums, const residue *element, const nmod_poly_t polynomial,
                            const point_ring *ring) {
    const size_t size = ring->size, steps = n_sqrt(size) + 1;
    row_set matrix = rows_new(size, size), turned = rows_new(size, size);
    row_set powers = rows_new(steps + 1, size), traces = rows_new(steps, size);
    point_ring_write_multiplication(matrix, element, ring);
    powers.data[0] = 1;
    iterate(powers, steps + 1, matrix, ring);
    point_ring_write_multiplication(matrix, row_at(powers, steps), ring);
    matrix_transpose(turned, matrix, size, size);
    nmod_poly_power_sums(sums, polynomial, (slong)size);
    univariate_get(traces.data, sums, size);
    iterate(traces, steps, turned, ring);

    matrix_transpose(matrix, traces, steps, size);
    matrix_transpose(turned, powers, steps, size);
    row_set negated = rows_new(steps, steps);
    matrix_subtract_product(&(product){steps, steps, size, negated, matrix, turned}, ring->mod);
    univariate_set(sums, negated.data, size + 1);
    nmod_poly_neg(sums, sums);
    flint_free(matrix.data), flint_free(turned.data), flint_free(powers.data);
    flint_free(traces.data), flint_free(negated.data);
}

bool form_separates(const slong *form, const krylov_form *known, const slong *known_form,
                    const modulus *mod) {
    const size_t size = nmod_poly_degree(known->minimal);
    ASSERT(known->cyclic && size >= 2 && size < mod->p);
    point_ring ring = {size, mod, array_new(size, sizeof(residue))};
    univariate_get(ring.tail, known->minimal, size);
    residue *value = array_zeroed(size, sizeof *value);
    write_form(value, form, known, known_form, &ring);
    nmod_poly_t sums, characteristic;
    nmod_poly_init_mod(sums, mod->flint), nmod_poly_init_mod(characteristic, mod->flint);
    find_power_sums(sums, value, known->minimal, &ring);
    nmod_poly_power_sums_to_poly(characteristic, sums);
    bool separates = (size_t)univariate_root_count(characteristic, mod) == size;
    nmod_poly_clear(sums), nmod_poly_clear(characteristic);
    flint_free(value), flint_free(ring.tail);
    return separates;
}
