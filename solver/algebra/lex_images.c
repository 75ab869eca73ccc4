#include "solver/algebra/lex_images.h"

#include <string.h>

#include "solver/algebra/image.h"
#include "solver/algebra/point_ring.h"
#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/linalg/matrix.h"
#include "solver/linalg/transpose.h"

static void write_row(rational_vector *vector, size_t row, size_t size, const fmpz_poly_t poly) {
    _fmpz_vec_set(vector->numerators + row * size, poly->coeffs,
                  FLINT_MIN(poly->length, (slong)size));
}

void lex_images_init(lex_images *images, const parametrization *points,
                     const integer_basis *shape) {
    const size_t size = fmpz_poly_degree(points->polynomial), variables = points->variable_count;
    ASSERT((size_t)shape->length == variables && points->denominator->length <= (slong)size);
    *images = (lex_images){.size = size,
                           .variables = variables,
                           .sources = array_new(basis_image_length(shape), sizeof(uint32_t))};
    rational_vector vector;
    rational_vector_init(&vector, (variables + 1) * size);
    fmpz_set(vector.denominator, fmpz_poly_lead(points->polynomial));
    write_row(&vector, 0, size, points->polynomial);
    write_row(&vector, 1, size, points->denominator);
    for (size_t e = 1; e < variables; e++)
        write_row(&vector, 1 + e, size, points->numerators + variables - 1 - e);
    digit_table_init(&images->points, &vector);
    rational_vector_clear(&vector);
    for (size_t e = 0; e < variables; e++)
        for (slong t = 1; t < shape->elements[e].length; t++)
            images->sources[images->length++] =
                e * size + fmpz_mpoly_get_term_var_exp_ui(shape->elements + e, t,
                                                          (slong)variables - 1, shape->ring);
}

void lex_images_clear(lex_images *images) {
    digit_table_clear(&images->points);
    flint_free(images->sources);
}

/* Replaces the rows after the first by the tails of the other elements. */
static bool divide_numerators(row_set rows, const lex_images *images, const modulus *mod) {
    const size_t size = images->size, count = images->variables - 1;
    const point_ring ring = {size, mod, rows.data};
    residue *inverse = array_new(size * (1 + count + size), sizeof *inverse);
    bool divides = point_ring_invert(inverse, row_at(rows, 1), &ring);
    if (divides && count > 0) {
        row_set numerators = {inverse + size, count, NULL};
        row_set matrix = {inverse + size * (1 + count), size, NULL}, tails = rows_from(rows, 1, 0);
        kernel_in_use()->scale(inverse, size, mod->p - 1, mod);
        point_ring_write_multiplication(matrix, inverse, &ring);
        matrix_transpose(numerators, rows_from(rows, 2, 0), count, size);
        memset(tails.data, 0, count * size * sizeof(residue));
        matrix_subtract_product(&(product){count, size, size, tails, numerators, matrix}, mod);
    }
    flint_free(inverse);
    return divides;
}

bool lex_images_write(residue *image, const lex_images *images, residue p) {
    const modulus mod = modulus_of(p);
    row_set rows = {array_new(images->points.length, sizeof(residue)), images->size, NULL};
    bool fits = digit_table_reduce(rows.data, &images->points, &mod) &&
                divide_numerators(rows, images, &mod);
    for (size_t i = 0; fits && i < images->length; i++) {
        image[i] = rows.data[images->sources[i]];
        rows.data[images->sources[i]] = 0;
    }
    /* A term that the reference prime lacks makes that one unlucky. */
    const size_t entries = images->variables * images->size;
    fits = fits && row_leading_column(rows.data, entries) == entries;
    flint_free(rows.data);
    return fits;
}
