#include "solver/algebraic/common_factor.h"

#include "solver/multimodular/verified_reconstruction.h"

typedef struct {
    const fmpz_poly_struct *whole, *other;
    slong degree;
} gcd_task;

static bool gcd_image(nmod_poly_t image, const void *context) {
    const gcd_task *task = context;
    nmod_poly_t other;
    nmod_poly_init_mod(other, image->mod);
    fmpz_poly_get_nmod_poly(image, task->whole);
    fmpz_poly_get_nmod_poly(other, task->other);
    nmod_poly_gcd(image, image, other);
    nmod_poly_clear(other);
    return nmod_poly_degree(image) == task->degree;
}

static bool divides_whole(const fmpq_poly_t guess, const void *context) {
    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    fmpq_poly_get_numerator(factor, guess);
    bool divides = fmpz_poly_divides(factor, ((const gcd_task *)context)->whole, factor);
    fmpz_poly_clear(factor);
    return divides;
}

bool find_small_common_factor(fmpz_poly_t factor, const fmpz_poly_t whole, const fmpz_poly_t other,
                              slong limit) {
    gcd_task task = {whole, other, 0};
    nmod_poly_t probe;
    nmod_poly_init(probe, n_nextprime(UWORD(1) << 30, 1));
    gcd_image(probe, &task);
    task.degree = nmod_poly_degree(probe);
    nmod_poly_clear(probe);
    if (task.degree < 1 || task.degree > limit)
        return false;
    /* A factor has hardly more bits than the whole, and a guess needs up to three times as many. */
    slong primes = 4 + 4 * (FLINT_ABS(fmpz_poly_max_bits(whole)) + task.degree) / FLINT_BITS;
    fmpq_poly_t monic;
    fmpq_poly_init(monic);
    bool found =
        reconstruct_within(monic, &(modular_task){gcd_image, divides_whole, &task}, primes);
    fmpq_poly_get_numerator(factor, monic);
    fmpq_poly_clear(monic);
    return found;
}
