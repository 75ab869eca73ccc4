/* Evaluation and interpolation. At given parameters the solver gives the polynomial only as a monic
 * one, so its leading coefficient comes first: on a line from a fixed base point, that is the
 * denominator of a random combination of the coefficients [KT90]. */
#include "solver/model/value_polynomial.h"

#include "solver/base/memory.h"
#include "solver/model/interpolation.h"
#include "solver/model/specialisation.h"
#include "solver/multimodular/primes.h"

enum { MAX_UNLUCKY_PRIMES = 10 };

/* The work modulo one prime. */
typedef struct {
    const critd_problem *problem;
    trial run;
    nmod_mpoly_ctx_t ring;
    slong inputs, degree; /* the number of parameters, and of critical values */
    ulong *base;
    ulong combiner; /* the monic polynomial's value there is the combination */
    slong line_samples;
    nmod_poly_t monic;
    nmod_mpoly_t leading; /* 1 at the base point */
} modular_image;

/* What the primes share. */
typedef struct {
    slong *degrees; /* in each parameter; NULL until they are measured */
    bool has_denominator;
    fmpz_mpoly_t residues;
    fmpz_t modulus;
} lifting;

static void image_init(modular_image *image, const critd_problem *problem,
                       const solver_environment *environment) {
    *image = (modular_image){.problem = problem, .inputs = problem->parameter_count};
    trial_init(&image->run, problem, environment);
    ulong *prime = &image->run.space.characteristic;
    while (image->inputs > 0 && !suits_sparse_interpolation(*prime))
        *prime = prime_at_random(NULL);
    nmod_mpoly_ctx_init(image->ring, 1 + image->inputs, ORD_LEX, *prime);
    nmod_poly_init(image->monic, *prime);
    nmod_mpoly_init(image->leading, image->ring);
    image->combiner = trial_draw(&image->run);
    image->base = array_new(image->inputs, sizeof *image->base);
    for (slong j = 0; j < image->inputs; j++)
        image->base[j] = trial_draw(&image->run);
}

static void image_clear(modular_image *image) {
    flint_free(image->base);
    nmod_mpoly_clear(image->leading, image->ring);
    nmod_poly_clear(image->monic);
    nmod_mpoly_ctx_clear(image->ring);
    trial_clear(&image->run);
}

static black_box box_of(modular_image *image, bool (*evaluate)(ulong *, const ulong *, void *),
                        slong outputs) {
    return (black_box){evaluate,         image, image->inputs, outputs, image->ring->mod,
                       &image->run.state};
}

static bool specialise_at(modular_image *image, const ulong *point) {
    return specialised_values(image->monic, image->problem, point, &image->run) &&
           nmod_poly_degree(image->monic) == image->degree;
}

static bool evaluate_combination(ulong *value, const ulong *point, void *context) {
    modular_image *image = context;
    bool evaluated = specialise_at(image, point);
    *value = nmod_poly_evaluate_nmod(image->monic, image->combiner);
    return evaluated;
}

static bool evaluate_leading(ulong *value, const ulong *point, void *context) {
    modular_image *image = context;
    const black_box box = box_of(image, evaluate_combination, 1);
    ulong *direction = array_new(image->inputs, sizeof *direction);
    _nmod_vec_sub(direction, point, image->base, image->inputs, box.mod);
    nmod_poly_t numerator, denominator;
    nmod_poly_init_mod(numerator, box.mod);
    nmod_poly_init_mod(denominator, box.mod);
    bool evaluated = interpolate_on_line(numerator, denominator, &image->line_samples, &box,
                                         image->base, direction) &&
                     denominator->coeffs[0] != 0;
    if (evaluated)
        *value = nmod_div(nmod_poly_evaluate_nmod(denominator, 1), denominator->coeffs[0], box.mod);
    nmod_poly_clear(numerator);
    nmod_poly_clear(denominator);
    flint_free(direction);
    return evaluated;
}

static ulong evaluate_at(const nmod_mpoly_t poly, ulong first, const ulong *point,
                         const modular_image *image) {
    ulong *arguments = array_new(1 + image->inputs, sizeof *arguments);
    arguments[0] = first;
    _nmod_vec_set(arguments + 1, point, image->inputs);
    ulong value = nmod_mpoly_evaluate_all_ui(poly, arguments, image->ring);
    flint_free(arguments);
    return value;
}

static bool evaluate_coefficients(ulong *values, const ulong *point, void *context) {
    modular_image *image = context;
    if (!specialise_at(image, point))
        return false;
    _nmod_vec_scalar_mul_nmod(values, image->monic->coeffs, image->degree + 1,
                              evaluate_at(image->leading, 0, point, image), image->ring->mod);
    return true;
}

static bool measure_degrees(lifting *lift, modular_image *image) {
    const black_box box = box_of(image, evaluate_combination, 1);
    ulong *axis = array_zeroed(image->inputs, sizeof *axis);
    nmod_poly_t numerator, denominator;
    nmod_poly_init_mod(numerator, box.mod);
    nmod_poly_init_mod(denominator, box.mod);
    lift->degrees = array_new(image->inputs, sizeof *lift->degrees);
    bool measured = true;
    double monomials = 1;
    for (slong j = 0; measured && j < image->inputs; j++) {
        axis[j] = 1;
        measured =
            interpolate_on_line(numerator, denominator, &(slong){0}, &box, image->base, axis);
        axis[j] = 0;
        lift->degrees[j] = FLINT_MAX(numerator->length, denominator->length) - 1;
        lift->has_denominator |= denominator->length > 1;
        monomials *= (double)lift->degrees[j] + 1;
    }
    if (measured && monomials > 1 << (PRIME_BITS - 1))
        measured =
            !(image->run.space.failed = !error_set(
                  &image->run.space.error, "too_large",
                  "The degrees of `value_polynomial` allow %.3g monomials in the parameters, and "
                  "the limit is 2^%d. Give some parameters values, or ask for `count` alone.",
                  monomials, PRIME_BITS - 1));
    nmod_poly_clear(numerator);
    nmod_poly_clear(denominator);
    flint_free(axis);
    return measured;
}

/* Monic in lex order. The polynomial at the base point is known. */
static bool interpolate(nmod_mpoly_t whole, lifting *lift, modular_image *image) {
    if (image->inputs == 0) {
        for (ulong i = image->monic->length; i-- > 0;)
            nmod_mpoly_set_coeff_ui_ui(whole, image->monic->coeffs[i], &i, image->ring);
        return true;
    }
    if (lift->degrees == NULL && !measure_degrees(lift, image))
        return false;
    black_box leading = box_of(image, evaluate_leading, 1);
    black_box coefficients = box_of(image, evaluate_coefficients, image->degree + 1);
    if (!lift->has_denominator)
        nmod_mpoly_one(image->leading, image->ring);
    else if (!interpolate_sparse(image->leading, &leading, lift->degrees, image->ring))
        return false;
    if (!interpolate_sparse(whole, &coefficients, lift->degrees, image->ring) || whole->length == 0)
        return false;
    nmod_mpoly_make_monic(whole, whole, image->ring);
    return true;
}

/* A term that is missing on either side is 0 there. */
static void combine(lifting *lift, const nmod_mpoly_t whole, const modular_image *image,
                    const fmpz_mpoly_ctx_t ring) {
    const ulong prime = image->ring->mod.n;
    ulong *exponents = array_new(1 + image->inputs, sizeof *exponents);
    fmpz_mpoly_t step;
    fmpz_mpoly_init(step, ring);
    for (slong i = 0; i < whole->length; i++) {
        nmod_mpoly_get_term_exp_ui(exponents, whole, i, image->ring);
        fmpz_mpoly_push_term_ui_ui(step, whole->coeffs[i], exponents, ring);
    }
    fmpz_mpoly_sub(step, step, lift->residues, ring);
    ulong inverse = n_invmod(fmpz_fdiv_ui(lift->modulus, prime), prime);
    for (slong i = 0; i < step->length; i++)
        fmpz_mul_ui(step->coeffs + i, lift->modulus,
                    nmod_mul(fmpz_fdiv_ui(step->coeffs + i, prime), inverse, image->ring->mod));
    fmpz_mpoly_combine_like_terms(step, ring);
    fmpz_mpoly_add(lift->residues, lift->residues, step, ring);
    fmpz_mul_ui(lift->modulus, lift->modulus, prime);
    fmpz_mpoly_clear(step, ring);
    flint_free(exponents);
}

/* Zero if a coefficient is no short fraction yet. The denominator is carried along. */
static void reconstruct(fmpz_mpoly_t guess, const lifting *lift, const fmpz_mpoly_ctx_t ring) {
    fmpq_t fraction;
    fmpq_init(fraction);
    fmpz_mpoly_set(guess, lift->residues, ring);
    for (slong i = 1; i < guess->length; i++) {
        fmpz *coefficient = guess->coeffs + i;
        fmpz_mul(coefficient, coefficient, guess->coeffs);
        fmpz_mod(coefficient, coefficient, lift->modulus);
        if (!fmpq_reconstruct_fmpz(fraction, coefficient, lift->modulus) ||
            fmpz_bits(guess->coeffs) > fmpz_bits(lift->modulus)) {
            fmpz_mpoly_zero(guess, ring);
            break;
        }
        if (!fmpz_is_one(fmpq_denref(fraction)))
            _fmpz_vec_scalar_mul_fmpz(guess->coeffs, guess->coeffs, i, fmpq_denref(fraction));
        fmpz_set(coefficient, fmpq_numref(fraction));
    }
    fmpq_clear(fraction);
}

static bool holds_at_base(const fmpz_mpoly_t guess, const modular_image *image,
                          const fmpz_mpoly_ctx_t ring) {
    const nmod_t mod = image->ring->mod;
    ulong *exponents = array_new(1 + image->inputs, sizeof *exponents);
    nmod_poly_t at_base;
    nmod_poly_init_mod(at_base, mod);
    for (slong i = 0; i < guess->length; i++) {
        ulong term = fmpz_fdiv_ui(guess->coeffs + i, mod.n);
        fmpz_mpoly_get_term_exp_ui(exponents, guess, i, ring);
        for (slong j = 0; j < image->inputs; j++)
            term = nmod_mul(term, nmod_pow_ui(image->base[j], exponents[1 + j], mod), mod);
        slong power = (slong)exponents[0];
        nmod_poly_set_coeff_ui(at_base, power,
                               nmod_add(nmod_poly_get_coeff_ui(at_base, power), term, mod));
    }
    if (at_base->length > 0)
        nmod_poly_make_monic(at_base, at_base);
    bool holds = nmod_poly_equal(at_base, image->monic);
    nmod_poly_clear(at_base);
    flint_free(exponents);
    return holds;
}

static void restart(lifting *lift, const fmpz_mpoly_ctx_t ring) {
    flint_free(lift->degrees);
    lift->degrees = NULL;
    lift->has_denominator = false;
    fmpz_mpoly_zero(lift->residues, ring);
    fmpz_one(lift->modulus);
}

static bool same_leading_monomial(const fmpz_mpoly_t residues, const nmod_mpoly_t whole,
                                  const modular_image *image, const fmpz_mpoly_ctx_t ring) {
    bool same = true;
    for (slong j = 0; residues->length > 0 && j <= image->inputs; j++)
        same &= fmpz_mpoly_get_term_var_exp_ui(residues, 0, j, ring) ==
                nmod_mpoly_get_term_var_exp_ui(whole, 0, j, image->ring);
    return same;
}

typedef enum { PRIME_CONFIRMS, PRIME_ADDS, PRIME_UNLUCKY } prime_outcome;

static prime_outcome use_prime(integer_basis *result, lifting *lift, modular_image *image) {
    if (!specialised_values(image->monic, image->problem, image->base, &image->run))
        return PRIME_UNLUCKY;
    if (fmpz_fdiv_ui(lift->modulus, image->ring->mod.n) == 0)
        return PRIME_ADDS;
    if (holds_at_base(result->elements, image, result->ring))
        return PRIME_CONFIRMS;
    image->degree = nmod_poly_degree(image->monic);
    nmod_mpoly_t whole;
    nmod_mpoly_init(whole, image->ring);
    bool fits = interpolate(whole, lift, image) &&
                same_leading_monomial(lift->residues, whole, image, result->ring);
    if (fits) {
        combine(lift, whole, image, result->ring);
        reconstruct(result->elements, lift, result->ring);
    }
    nmod_mpoly_clear(whole, image->ring);
    return fits ? PRIME_ADDS : PRIME_UNLUCKY;
}

bool find_value_polynomial(integer_basis *result, const critd_problem *problem,
                           const solver_environment *environment, critd_error *error) {
    integer_basis_init(result, 1 + problem->parameter_count, ORD_LEX);
    integer_basis_append(result);
    lifting lift = {.modulus = {1}};
    fmpz_mpoly_init(lift.residues, result->ring);
    prime_outcome outcome = PRIME_ADDS;
    bool going = true;
    for (long primes = 0, unlucky = 0; going && outcome != PRIME_CONFIRMS; primes++) {
        environment_report(environment,
                           (solver_progress){.phase = "lift", .primes = primes, .fraction = -1});
        modular_image image;
        image_init(&image, problem, environment);
        outcome = use_prime(result, &lift, &image);
        going = !image.run.space.failed;
        if (!going)
            *error = image.run.space.error;
        else if (outcome == PRIME_UNLUCKY && ++unlucky == MAX_UNLUCKY_PRIMES)
            going = error_set(error, "internal", "The primes do not agree on `value_polynomial`.");
        else if (outcome == PRIME_UNLUCKY)
            restart(&lift, result->ring);
        image_clear(&image);
    }
    flint_free(lift.degrees);
    fmpz_mpoly_clear(lift.residues, result->ring);
    fmpz_clear(lift.modulus);
    return going;
}
