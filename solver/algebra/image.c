#include "solver/algebra/image.h"

#include "solver/fglm/forms.h"
#include "solver/fglm/univariate.h"

size_t basis_image_length(const integer_basis *reference) {
    size_t length = 0;
    for (slong e = 0; e < reference->length; e++)
        length += reference->elements[e].length - 1;
    return length;
}

static bool same_monomial(const fmpz_mpoly_t a, slong i, const fmpz_mpoly_t b, slong j,
                          const fmpz_mpoly_ctx_t ring) {
    slong words = mpoly_words_per_exp(a->bits, ring->minfo);
    return a->bits == b->bits &&
           mpoly_monomial_equal(a->exps + i * words, b->exps + j * words, words);
}

/* A coefficient may vanish modulo the other prime, so its terms are some of the reference's. */
static bool write_tail(residue *image, const fmpz_mpoly_t reference, const fmpz_mpoly_t other,
                       const fmpz_mpoly_ctx_t ring) {
    slong next = 1;
    for (slong t = 1; t < reference->length; t++) {
        bool present = next < other->length && same_monomial(reference, t, other, next, ring);
        image[t - 1] = present ? (residue)fmpz_get_ui(other->coeffs + next++) : 0;
    }
    return same_monomial(reference, 0, other, 0, ring) && next == other->length;
}

bool basis_image_write(residue *image, const integer_basis *reference, const integer_basis *other) {
    bool fits = other->present && other->length == reference->length;
    for (slong e = 0; fits && e < reference->length; e++) {
        fits = write_tail(image, reference->elements + e, other->elements + e, reference->ring);
        image += reference->elements[e].length - 1;
    }
    return fits;
}

void basis_image_read(integer_basis *basis, const integer_basis *reference,
                      const rational_vector *lifted) {
    integer_basis_init(basis, fmpz_mpoly_ctx_nvars(reference->ring),
                       fmpz_mpoly_ctx_ord(reference->ring));
    const fmpz *next = lifted->numerators;
    fmpz_t content;
    fmpz_init(content);
    for (slong e = 0; e < reference->length; e++) {
        fmpz_mpoly_struct *element = integer_basis_append(basis);
        fmpz_mpoly_set(element, reference->elements + e, basis->ring);
        fmpz_set(element->coeffs, lifted->denominator);
        _fmpz_vec_set(element->coeffs + 1, next, element->length - 1);
        next += element->length - 1;
        _fmpz_vec_content(content, element->coeffs, element->length);
        fmpz_mpoly_scalar_divexact_fmpz(element, element, content, basis->ring);
    }
    fmpz_clear(content);
}

static bool has_several_factors(const modular_points *points) {
    return points->multiplicities->num > 1;
}

size_t points_image_length(const modular_points *reference) {
    return reference->distinct * (1 + reference->coordinate_count + has_several_factors(reference));
}

static bool same_pattern(const nmod_poly_factor_t a, const nmod_poly_factor_t b) {
    bool same = a->num == b->num;
    for (slong i = 0; same && i < a->num; i++)
        same = a->exp[i] == b->exp[i] && a->p[i].length == b->p[i].length;
    return same;
}

bool points_image_write(residue *image, const modular_points *reference,
                        const modular_points *other, const modulus *mod) {
    if (!other->separated || other->form != reference->form ||
        !same_pattern(reference->multiplicities, other->multiplicities))
        return false;
    size_t degree = reference->distinct;
    univariate_get(image, other->polynomial, degree);
    univariate_times_derivative(image + degree, other->coordinates, other->coordinate_count,
                                other->polynomial, mod);
    image += degree * (1 + other->coordinate_count);
    for (slong i = 0; has_several_factors(other) && i < other->multiplicities->num; i++) {
        const nmod_poly_struct *factor = other->multiplicities->p + i;
        univariate_get(image, factor, factor->length - 1);
        image += factor->length - 1;
    }
    return true;
}

static const fmpz *read_poly(fmpz_poly_t poly, const fmpz *from, slong length) {
    fmpz_poly_fit_length(poly, length + 1);
    _fmpz_vec_set(poly->coeffs, from, length);
    _fmpz_poly_set_length(poly, length);
    _fmpz_poly_normalise(poly);
    return from + length;
}

void points_image_read(parametrization *points, const modular_points *reference,
                       const rational_vector *lifted) {
    const fmpz *next = read_poly(points->polynomial, lifted->numerators, reference->distinct);
    fmpz_poly_set_coeff_fmpz(points->polynomial, reference->distinct, lifted->denominator);
    fmpz_poly_derivative(points->denominator, points->polynomial);
    size_t pivot = form_pivot(points->linear_form, points->variable_count);
    for (size_t i = 0; i < reference->coordinate_count; i++)
        next = read_poly(points->numerators + i + (i >= pivot), next, reference->distinct);
    parametrization_derive_numerator(points, pivot);
    parametrization_remove_content(points);
    fmpz_poly_primitive_part(points->polynomial, points->polynomial);

    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    fmpz_poly_set(factor, points->polynomial);
    for (slong i = 0; i < reference->multiplicities->num; i++) {
        slong degree = nmod_poly_degree(reference->multiplicities->p + i);
        if (has_several_factors(reference)) {
            next = read_poly(factor, next, degree);
            fmpz_poly_set_coeff_fmpz(factor, degree, lifted->denominator);
            fmpz_poly_primitive_part(factor, factor);
        }
        fmpz_poly_factor_insert(points->multiplicities, factor, reference->multiplicities->exp[i]);
    }
    fmpz_poly_clear(factor);
    points->present = true;
}
