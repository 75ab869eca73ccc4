#include "solver/infimum/modular_polynomial.h"

#include "solver/multimodular/primes.h"

static void monic_squarefree_part(nmod_poly_t part, const fmpz_poly_t image) {
    nmod_poly_t repeated;
    nmod_poly_init_mod(repeated, part->mod);
    fmpz_poly_get_nmod_poly(part, image);
    nmod_poly_derivative(repeated, part);
    nmod_poly_gcd(repeated, part, repeated);
    nmod_poly_div(part, part, repeated);
    nmod_poly_make_monic(part, part);
    nmod_poly_clear(repeated);
}

/* Zero if a coefficient is no short fraction yet. */
static void reconstruct(fmpz_poly_t guess, const fmpz_poly_t residues, const fmpz_t modulus) {
    fmpq_poly_t fractions;
    fmpq_t fraction;
    fmpq_poly_init(fractions);
    fmpq_init(fraction);
    for (slong i = 0; i < residues->length; i++) {
        if (!fmpq_reconstruct_fmpz(fraction, residues->coeffs + i, modulus)) {
            fmpq_poly_zero(fractions);
            break;
        }
        fmpq_poly_set_coeff_fmpq(fractions, i, fraction);
    }
    fmpq_poly_get_numerator(guess, fractions);
    fmpq_poly_clear(fractions);
    fmpq_clear(fraction);
}

static bool has_image(const fmpz_poly_t guess, const nmod_poly_t image) {
    nmod_poly_t reduced;
    nmod_poly_init_mod(reduced, image->mod);
    fmpz_poly_get_nmod_poly(reduced, guess);
    if (!nmod_poly_is_zero(reduced))
        nmod_poly_make_monic(reduced, reduced);
    bool agrees = nmod_poly_equal(reduced, image) && reduced->length == guess->length;
    nmod_poly_clear(reduced);
    return agrees;
}

bool lift_squarefree_part(fmpz_poly_t result, polynomial_source source, void *context,
                          geometry *space) {
    fmpz_poly_t image, residues;
    fmpz_t modulus;
    fmpz_poly_init(image);
    fmpz_poly_init(residues);
    fmpz_init_set_ui(modulus, 1);
    fmpz_poly_zero(result);
    const char *doubt = space->doubt;
    bool is_confirmed = false;
    while (!is_confirmed) {
        space->characteristic = prime_at_random(NULL);
        if (fmpz_fdiv_ui(modulus, space->characteristic) == 0)
            continue;
        if (!source(image, context))
            break;
        nmod_poly_t part;
        nmod_poly_init(part, space->characteristic);
        monic_squarefree_part(part, image);
        is_confirmed = has_image(result, part);
        if (part->length == residues->length) {
            fmpz_poly_CRT_ui(residues, residues, modulus, part, 0);
        } else { /* one of the primes is unlucky; if it is this one, the next starts anew too */
            fmpz_poly_set_nmod_poly_unsigned(residues, part);
            fmpz_one(modulus);
        }
        fmpz_mul_ui(modulus, modulus, space->characteristic);
        if (!is_confirmed)
            reconstruct(result, residues, modulus);
        nmod_poly_clear(part);
    }
    space->characteristic = 0;
    space->doubt = doubt;
    fmpz_poly_clear(image);
    fmpz_poly_clear(residues);
    fmpz_clear(modulus);
    return is_confirmed;
}
