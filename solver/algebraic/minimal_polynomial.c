/* Newton's identities on traces [Shoup99]. In a field of degree D, an element of degree k has each
 * of its conjugates D / k times, so its power sums are the traces of its powers times k / D. */
#include "solver/algebraic/minimal_polynomial.h"

#include "solver/base/assertion.h"
#include "solver/multimodular/primes.h"
#include "solver/multimodular/verified_reconstruction.h"

enum { RANDOM_PRIMES = 3 };

typedef struct {
    const field_element *element;
    slong degree;
} subfield;

static residue_ring *reduce_field(const field_element *element, ulong prime) {
    return residue_ring_new(prime, element->factor, element->points, element->graph);
}

/* A prime can only lower it, and a random one almost never does. */
static slong probable_degree(const field_element *element) {
    slong degree = 0;
    for (int tried = 0; tried < RANDOM_PRIMES;) {
        residue_ring *ring = reduce_field(element, prime_at_random(NULL));
        slong found = ring != NULL ? residue_value_count(ring, element->item) : 0;
        residue_ring_free(ring);
        tried += found > 0;
        degree = FLINT_MAX(degree, found);
    }
    ASSERT(fmpz_poly_degree(element->factor) % degree == 0);
    return degree;
}

static bool minimal_image(nmod_poly_t image, const void *context) {
    const subfield *field = context;
    residue_ring *ring = reduce_field(field->element, image->mod.n);
    bool defined = ring != NULL && residue_traces(image, ring, field->element->item, field->degree);
    if (defined) {
        ulong repeats = fmpz_poly_degree(field->element->factor) / field->degree;
        nmod_poly_scalar_mul_nmod(image, image, nmod_inv(repeats, image->mod));
        nmod_poly_power_sums_to_poly(image, image);
    }
    residue_ring_free(ring);
    return defined;
}

static bool holds_at_random_primes(const fmpq_poly_t guess, const void *context) {
    bool holds = true;
    for (int tried = 0; tried < RANDOM_PRIMES && holds;) {
        nmod_poly_t image, expected;
        nmod_poly_init(image, prime_at_random(NULL));
        nmod_poly_init_mod(expected, image->mod);
        if (fmpz_fdiv_ui(guess->den, image->mod.n) != 0 && minimal_image(image, context)) {
            fmpq_poly_get_nmod_poly(expected, guess);
            holds = nmod_poly_equal(image, expected);
            tried++;
        }
        nmod_poly_clear(image);
        nmod_poly_clear(expected);
    }
    return holds;
}

void lift_minimal_polynomial(fmpz_poly_t minimal, const field_element *element) {
    subfield field = {element, probable_degree(element)};
    fmpq_poly_t monic;
    fmpq_poly_init(monic);
    reconstruct_polynomial(monic, &(modular_task){minimal_image, holds_at_random_primes, &field});
    fmpq_poly_get_numerator(minimal, monic);
    fmpq_poly_clear(monic);
}
