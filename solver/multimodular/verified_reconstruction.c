#include "solver/multimodular/verified_reconstruction.h"

/* The coefficients tend to share a denominator, so each is first multiplied by the one so far. */
static bool guess_fractions(fmpq_poly_t guess, const fmpz_poly_t residues, const fmpz_t modulus) {
    fmpq_t fraction;
    fmpz_t scaled;
    fmpq_init(fraction);
    fmpz_init(scaled);
    slong length = fmpz_poly_length(residues);
    fmpq_poly_zero(guess);
    fmpq_poly_fit_length(guess, length);
    _fmpq_poly_set_length(guess, length);
    bool found = true;
    for (slong i = 0; i < length && found; i++) {
        fmpz_mul(scaled, residues->coeffs + i, guess->den);
        fmpz_mod(scaled, scaled, modulus);
        found = fmpq_reconstruct_fmpz(fraction, scaled, modulus) &&
                2 * (fmpz_bits(guess->den) + fmpz_bits(fmpq_denref(fraction))) < fmpz_bits(modulus);
        if (found) {
            _fmpz_vec_scalar_mul_fmpz(guess->coeffs, guess->coeffs, i, fmpq_denref(fraction));
            fmpz_mul(guess->den, guess->den, fmpq_denref(fraction));
            fmpz_set(guess->coeffs + i, fmpq_numref(fraction));
        }
    }
    fmpq_poly_canonicalise(guess);
    fmpq_clear(fraction);
    fmpz_clear(scaled);
    return found;
}

static bool agrees(const fmpq_poly_t guess, const nmod_poly_t image) {
    if (fmpz_fdiv_ui(guess->den, image->mod.n) == 0)
        return false;
    nmod_poly_t reduced;
    nmod_poly_init_mod(reduced, image->mod);
    fmpq_poly_get_nmod_poly(reduced, guess);
    bool equal = nmod_poly_equal(reduced, image);
    nmod_poly_clear(reduced);
    return equal;
}

/* A guess is made each time the modulus has grown by half, and is tried on the next prime before
 * the costly proof. */
bool reconstruct_within(fmpq_poly_t result, const modular_task *task, slong primes) {
    fmpz_poly_t residues;
    fmpz_t modulus;
    fmpz_poly_init(residues);
    fmpz_init_set_ui(modulus, 1);
    ulong prime = UWORD(1) << (FLINT_BITS - 3);
    flint_bitcnt_t guessed_at = 0;
    bool done = false;
    for (; !done && primes > 0; primes--) {
        prime = n_nextprime(prime, 1);
        nmod_poly_t image;
        nmod_poly_init(image, prime);
        if (task->image(image, task->context)) {
            if (fmpz_bits(modulus) > guessed_at + guessed_at / 2 + 1) {
                guessed_at = fmpz_bits(modulus);
                done = guess_fractions(result, residues, modulus) && agrees(result, image) &&
                       task->verify(result, task->context);
            }
            fmpz_poly_CRT_ui(residues, residues, modulus, image, 0);
            fmpz_mul_ui(modulus, modulus, prime);
        }
        nmod_poly_clear(image);
    }
    fmpz_poly_clear(residues);
    fmpz_clear(modulus);
    return done;
}

void reconstruct_polynomial(fmpq_poly_t result, const modular_task *task) {
    reconstruct_within(result, task, WORD_MAX);
}
