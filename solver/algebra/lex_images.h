/* The images of a lex basis in shape position, from the parametrization that was lifted before it.
 *
 * The basis takes as many times more primes as there are points. Each needs only a division modulo
 * the points' polynomial, and no basis or change of order. */
#ifndef CRITD_SOLVER_ALGEBRA_LEX_IMAGES_H
#define CRITD_SOLVER_ALGEBRA_LEX_IMAGES_H

#include "solver/multimodular/digit_table.h"
#include "solver/poly/integer_basis.h"
#include "solver/poly/parametrization.h"

typedef struct {
    size_t size, variables;
    /* Rows of `size`: the tail of the monic polynomial, the denominator, and the numerators but the
     * last, from the last variable to the first as the basis has them. */
    digit_table points;
    uint32_t *sources; /* for each entry of an image: its element times `size`, plus its power */
    size_t length;
} lex_images;

/* For simple points whose form is the last variable. `shape` is the reference prime's basis. */
void lex_images_init(lex_images *images, const parametrization *points, const integer_basis *shape);
void lex_images_clear(lex_images *images);

/* As basis_image_write. */
bool lex_images_write(residue *image, const lex_images *images, residue p);

#endif
