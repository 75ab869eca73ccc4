#include "solver/multimodular/reconstruction.h"

#include <math.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/multimodular/probes.h"

enum {
    MARGIN_BITS = 24,      /* an integer this much smaller than the modulus is no accident */
    LATTICE_PRIMES = 4096, /* past this, quadratic cost pays only beside long images */
};

void rational_vector_init(rational_vector *vector, size_t length) {
    vector->length = length;
    vector->numerators = array_zeroed(length, sizeof(fmpz));
    fmpz_init_set_ui(vector->denominator, 1);
}

void rational_vector_clear(rational_vector *vector) {
    _fmpz_vec_clear(vector->numerators, (slong)vector->length);
    fmpz_clear(vector->denominator);
}

slong rational_vector_height(const rational_vector *vector) {
    slong numerators = _fmpz_vec_max_bits(vector->numerators, (slong)vector->length);
    return FLINT_MAX(FLINT_ABS(numerators), (slong)fmpz_bits(vector->denominator));
}

bool rational_vector_matches(const rational_vector *vector, const residue *image, residue p) {
    residue denominator = (residue)fmpz_fdiv_ui(vector->denominator, p);
    for (size_t i = 0; i < vector->length; i++)
        if (fmpz_fdiv_ui(vector->numerators + i, p) != residue_multiply(image[i], denominator, p))
            return false;
    return true;
}

/* More probes save primes and cost lattice work, so the count follows the cost of an image. */
static size_t probe_count(size_t length) {
    if (length >= 1000)
        return LATTICE_MAX_FRACTIONS;
    return length >= 100 ? 4 : 2;
}

void reconstruction_init(reconstruction *state, size_t length) {
    *state = (reconstruction){.length = length, .next_try = 2, .lattice_serves = length >= 8};
    lattice_init(&state->lattice, probe_count(length));
}

void reconstruction_clear(reconstruction *state) {
    for (size_t i = 0; i < state->count; i++)
        flint_free(state->images[i]);
    flint_free(state->images);
    flint_free(state->primes);
    flint_free(state->first_probes);
    lattice_clear(&state->lattice);
}

typedef struct {
    const reconstruction *state;
    fmpz_comb_t comb;
    fmpz_t modulus;
    residue *scales; /* the denominator modulo each prime */
    fmpz *numerators;
} remaindering;

static void combine_entries(void *context, work_piece piece) {
    remaindering *work = context;
    const reconstruction *state = work->state;
    ulong *residues = array_new(state->count, sizeof *residues);
    fmpz_comb_temp_t scratch;
    fmpz_comb_temp_init(scratch, work->comb);
    for (size_t i = piece.first; i < piece.end; i++) {
        for (size_t k = 0; k < state->count; k++)
            residues[k] = (ulong)state->images[k][i] * work->scales[k] % state->primes[k];
        fmpz_multi_CRT_ui(work->numerators + i, residues, work->comb, scratch, 1);
    }
    fmpz_comb_temp_clear(scratch);
    flint_free(residues);
}

static bool is_small(const fmpz_t value, const fmpz_t modulus) {
    return fmpz_bits(value) + MARGIN_BITS <= fmpz_bits(modulus);
}

/* A probe can miss a small factor of the denominator; an entry that is not small reveals it. */
static bool find_missed_factor(fmpz_t factor, const fmpz_t entry, const fmpz_t modulus) {
    ulong factor_bits = 12 + fmpz_bits(modulus) / 32;
    fmpz_t numerator, numerator_bound, factor_bound, positive;
    fmpz_init(numerator), fmpz_init(numerator_bound), fmpz_init(factor_bound), fmpz_init(positive);
    fmpz_setbit(factor_bound, factor_bits);
    fmpz_fdiv_q_2exp(numerator_bound, modulus, factor_bits + MARGIN_BITS);
    fmpz_mod(positive, entry, modulus);
    bool found = !fmpz_is_zero(numerator_bound) &&
                 _fmpq_reconstruct_fmpz_2(numerator, factor, positive, modulus, numerator_bound,
                                          factor_bound);
    fmpz_clear(numerator), fmpz_clear(numerator_bound), fmpz_clear(factor_bound),
        fmpz_clear(positive);
    return found;
}

static bool make_entries_small(rational_vector *result, const fmpz_t modulus) {
    fmpz_t factor;
    fmpz_init(factor);
    bool small = true;
    for (size_t i = 0; i < result->length && small; i++)
        if (!is_small(result->numerators + i, modulus)) {
            small = find_missed_factor(factor, result->numerators + i, modulus);
            fmpz_mul(result->denominator, result->denominator, factor);
            for (size_t j = 0; j < result->length && small; j++) {
                fmpz_mul(result->numerators + j, result->numerators + j, factor);
                fmpz_smod(result->numerators + j, result->numerators + j, modulus);
            }
        }
    fmpz_clear(factor);
    for (size_t i = 0; i < result->length && small; i++)
        small = is_small(result->numerators + i, modulus);
    return small;
}

/* Sets the result's denominator to the first probe's, if the primes are enough for that. */
static bool guess_plainly(rational_vector *result, remaindering *work) {
    fmpz_comb_temp_t scratch;
    fmpz_comb_temp_init(scratch, work->comb);
    fmpz_t probe, numerator;
    fmpz_init(probe), fmpz_init(numerator);
    fmpz_multi_CRT_ui(probe, work->state->first_probes, work->comb, scratch, 0);
    bool found = _fmpq_reconstruct_fmpz(numerator, result->denominator, probe, work->modulus);
    fmpz_mul(numerator, numerator, result->denominator);
    found = found && is_small(numerator, work->modulus);
    fmpz_clear(probe), fmpz_clear(numerator);
    fmpz_comb_temp_clear(scratch);
    return found;
}

static bool guess_from_lattice(rational_vector *result, const remaindering *work) {
    const fraction_lattice *lattice = &work->state->lattice;
    fmpz_abs(result->denominator, lattice->basis);
    bool small = !fmpz_is_zero(result->denominator);
    for (size_t i = 0; i < lattice->dimension; i++)
        small &= is_small(lattice->basis + i, work->modulus);
    return small;
}

static void multiply_primes(fmpz_t result, const ulong *primes, size_t count) {
    if (count == 1) {
        fmpz_set_ui(result, *primes);
        return;
    }
    fmpz_t upper;
    fmpz_init(upper);
    multiply_primes(result, primes, count / 2);
    multiply_primes(upper, primes + count / 2, count - count / 2);
    fmpz_mul(result, result, upper);
    fmpz_clear(upper);
}

static void remaindering_init(remaindering *work, const reconstruction *state) {
    *work = (remaindering){.state = state, .scales = array_new(state->count, sizeof(residue))};
    fmpz_init(work->modulus);
    multiply_primes(work->modulus, state->primes, state->count);
    ASSERT((double)fmpz_bits(work->modulus) > state->bits);
    fmpz_comb_init(work->comb, state->primes, (slong)state->count);
}

static void remaindering_clear(remaindering *work) {
    fmpz_comb_clear(work->comb);
    fmpz_clear(work->modulus);
    flint_free(work->scales);
}

/* Sets the numerators to the least integers that give the images with the vector's denominator. */
static void find_numerators(rational_vector *vector, remaindering *work) {
    const reconstruction *state = work->state;
    work->numerators = vector->numerators;
    for (size_t k = 0; k < state->count; k++)
        work->scales[k] = (residue)fmpz_fdiv_ui(vector->denominator, state->primes[k]);
    run_ranges(threads_in_time_for(100.0 * (double)(state->length * state->count)), state->length,
               8, combine_entries, work);
}

static bool try_to_finish(rational_vector *result, const reconstruction *state) {
    remaindering work;
    remaindering_init(&work, state);
    bool done =
        state->lattice_serves ? guess_from_lattice(result, &work) : guess_plainly(result, &work);
    if (done) {
        find_numerators(result, &work);
        done = make_entries_small(result, work.modulus);
    }
    remaindering_clear(&work);
    return done;
}

bool reconstruction_fits(const rational_vector *vector, const reconstruction *state) {
    remaindering work;
    remaindering_init(&work, state);
    rational_vector again;
    rational_vector_init(&again, vector->length);
    fmpz_set(again.denominator, vector->denominator);
    find_numerators(&again, &work);
    bool fits = _fmpz_vec_equal(again.numerators, vector->numerators, (slong)vector->length);
    for (size_t k = 0; k < state->count; k++)
        fits &= work.scales[k] != 0;
    rational_vector_clear(&again);
    remaindering_clear(&work);
    return fits;
}

residue *reconstruction_image(const reconstruction *state, residue p) {
    for (size_t k = 0; k < state->count; k++)
        if (state->primes[k] == p)
            return state->images[k];
    return NULL;
}

double reconstruction_work(const reconstruction *state) {
    double primes = (double)state->count;
    return 3000 + 100 * primes + (double)state->length * (30 + 4 * sqrt(primes));
}

void reconstruction_keep(reconstruction *state, residue *image, residue p) {
    if (state->count == state->capacity) {
        state->capacity = 2 * state->capacity + 8;
        state->primes = array_resize(state->primes, state->capacity, sizeof(ulong));
        state->first_probes = array_resize(state->first_probes, state->capacity, sizeof(ulong));
        state->images = array_resize(state->images, state->capacity, sizeof(residue *));
    }
    state->primes[state->count] = p;
    /* Whole 1024ths add up without rounding. */
    state->bits += floor(1024 * log2(p) - 0.01) / 1024;
    state->images[state->count++] = image;
}

bool reconstruction_add(rational_vector *result, reconstruction *state, residue *image, residue p) {
    residue probes[LATTICE_MAX_FRACTIONS];
    probes_of_image(probes, image, state->length, p);
    reconstruction_keep(state, image, p);
    state->first_probes[state->count - 1] = probes[0];
    if (state->lattice_serves) {
        modulus mod = modulus_of(p);
        lattice_change change = lattice_add_prime(&state->lattice, probes, &mod);
        state->lattice_serves = change != LATTICE_SKEWED &&
                                state->count <= FLINT_MAX(LATTICE_PRIMES, 4 * state->length);
        if (state->lattice_serves && change == LATTICE_GREW)
            return false;
    }
    if (state->count < state->next_try)
        return false;
    state->next_try = state->count + 1 + state->count / 8;
    return try_to_finish(result, state);
}
