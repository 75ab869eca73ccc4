/* A new prime leaves a sublattice, spanned by p times the basis and one more vector. LLL on that
 * needs only the leading bits of the basis, in doubles; its integer transformation is then applied
 * exactly. Rounding can make the basis poor, but never takes it out of the lattice. */
#include "solver/multimodular/lattice.h"

#include <math.h>
#include <string.h>

#include "solver/base/parallel.h"

enum { SIDE = LATTICE_MAX_FRACTIONS + 1, MAX_SKEW_BITS = 20, MAX_ROUNDS = 20000 };
enum { WORD_COST = 10 /* of a product of long integers, in multiplications modulo a prime */ };

static const double LOVASZ = 0.75, EXACT_DOUBLE = 0x1p52;

typedef struct {
    double entries[SIDE];
    double combination[SIDE]; /* of the old basis */
} lattice_vector;

typedef struct {
    size_t dimension;
    lattice_vector vectors[SIDE];
    double orthogonal[SIDE][SIDE];
    double squares[SIDE];
} reduction;

void lattice_init(fraction_lattice *lattice, size_t fractions) {
    slong side = (slong)fractions + 1;
    *lattice = (fraction_lattice){side, _fmpz_vec_init(side * side), _fmpz_vec_init(side * side)};
    for (slong i = 0; i < side; i++)
        fmpz_one(lattice->basis + i * side + i);
}

void lattice_clear(fraction_lattice *lattice) {
    slong entries = (slong)(lattice->dimension * lattice->dimension);
    _fmpz_vec_clear(lattice->basis, entries);
    _fmpz_vec_clear(lattice->spare, entries);
}

/* defects[i][j] is n_i - d a_i for the basis vector j. Says whether vector 0 has none. */
static bool measure_defects(residue defects[][SIDE], const fraction_lattice *lattice,
                            const residue *fractions, residue p) {
    bool first_fits = true;
    for (size_t j = 0; j < lattice->dimension; j++) {
        const fmpz *vector = lattice->basis + j * lattice->dimension;
        residue denominator = (residue)fmpz_fdiv_ui(vector, p);
        for (size_t i = 0; i + 1 < lattice->dimension; i++) {
            defects[i][j] = residue_subtract((residue)fmpz_fdiv_ui(vector + 1 + i, p),
                                             residue_multiply(denominator, fractions[i], p), p);
            first_fits &= j > 0 || defects[i][j] == 0;
        }
    }
    return first_fits;
}

/* The one combination without defects, with a 1 at the place that is returned. */
static size_t find_kernel(residue *kernel, residue defects[][SIDE], size_t side,
                          const modulus *mod) {
    size_t pivots[SIDE], free_column = side * (side - 1) / 2;
    for (size_t i = 0; i + 1 < side; i++) {
        size_t pivot = 0;
        while (pivot + 1 < side && defects[i][pivot] == 0)
            pivot++;
        residue inverse = residue_inverse(defects[i][pivot], mod);
        for (size_t j = 0; j < side; j++)
            defects[i][j] = residue_multiply(defects[i][j], inverse, mod->p);
        for (size_t other = 0; other + 1 < side; other++) {
            residue factor = other == i ? 0 : defects[other][pivot];
            for (size_t j = 0; j < side && factor != 0; j++)
                defects[other][j] = residue_subtract(
                    defects[other][j], residue_multiply(factor, defects[i][j], mod->p), mod->p);
        }
        pivots[i] = pivot;
        free_column -= pivot;
    }
    kernel[free_column] = 1;
    for (size_t i = 0; i + 1 < side; i++)
        kernel[pivots[i]] = residue_negate(defects[i][free_column], mod->p);
    return free_column;
}

static bool approximate_basis(double old[][SIDE], const fraction_lattice *lattice) {
    slong side = (slong)lattice->dimension, least = WORD_MAX, most = 0;
    for (slong j = 0; j < side; j++) {
        slong bits = FLINT_ABS(_fmpz_vec_max_bits(lattice->basis + j * side, side));
        least = FLINT_MIN(least, bits);
        most = FLINT_MAX(most, bits);
    }
    for (slong i = 0; i < side * side; i++) {
        slong exponent = 0;
        double mantissa = fmpz_get_d_2exp(&exponent, lattice->basis + i);
        old[i / side][i % side] = ldexp(mantissa, (int)FLINT_MAX(exponent - most, -200));
    }
    return most - least <= MAX_SKEW_BITS;
}

static void add_multiple(double *to, const double *from, double factor) {
#pragma omp simd
    for (size_t i = 0; i < SIDE; i++)
        to[i] += factor * from[i];
}

static double dot(const double *a, const double *b) {
    double even = 0, odd = 0;
    for (size_t i = 0; i < SIDE; i += 2) {
        even += a[i] * b[i];
        odd += a[i + 1] * b[i + 1];
    }
    return even + odd;
}

/* Size-reduces vector k and orthogonalises it. Returns its coefficient on vector k - 1. */
static double reduce_vector(reduction *work, size_t k) {
    lattice_vector *vector = work->vectors + k;
    double coefficients[SIDE] = {0};
    for (size_t j = k; j-- > 0;) {
        double exact = dot(vector->entries, work->orthogonal[j]) / work->squares[j];
        /* Adding and removing 1.5 * 2^52 rounds without a call. */
        double rounded = (exact + 1.5 * EXACT_DOUBLE) - 1.5 * EXACT_DOUBLE;
        coefficients[j] = exact - rounded;
        if (rounded != 0) {
            add_multiple(vector->entries, work->vectors[j].entries, -rounded);
            add_multiple(vector->combination, work->vectors[j].combination, -rounded);
        }
    }
    memcpy(work->orthogonal[k], vector->entries, sizeof vector->entries);
    for (size_t j = 0; j < k; j++)
        add_multiple(work->orthogonal[k], work->orthogonal[j], -coefficients[j]);
    work->squares[k] = dot(work->orthogonal[k], work->orthogonal[k]);
    return k > 0 ? coefficients[k - 1] : 0;
}

static bool run_lll(reduction *work) {
    for (size_t k = 0, round = 0; k < work->dimension; round++) {
        double slope = reduce_vector(work, k);
        const double *combination = work->vectors[k].combination;
        if (round == MAX_ROUNDS ||
            !(dot(combination, combination) < EXACT_DOUBLE * EXACT_DOUBLE / 16))
            return false;
        if (k == 0 || work->squares[k] >= (LOVASZ - slope * slope) * work->squares[k - 1]) {
            k++;
            continue;
        }
        lattice_vector shorter = work->vectors[k];
        work->vectors[k] = work->vectors[k - 1];
        work->vectors[--k] = shorter;
    }
    return true;
}

typedef struct {
    fraction_lattice *lattice;
    const reduction *work;
} basis_change;

/* Threads take coordinates, not vectors, so that each keeps its own in its cache. */
static void change_coordinates(void *context, work_piece piece) {
    const basis_change *change = context;
    const size_t side = change->lattice->dimension;
    for (size_t k = piece.first; k < piece.end; k++)
        for (size_t j = 0; j < side; j++) {
            const double *combination = change->work->vectors[j].combination;
            const fmpz *old = change->lattice->basis + k;
            fmpz *fresh = change->lattice->spare + j * side + k;
            fmpz_mul_si(fresh, old, (slong)combination[0]);
            /* FLINT 2.9's fmpz_addmul_si leaves a sum that has become short in the long form. */
            for (size_t i = 1; i < side; i++)
                _fmpz_vec_scalar_addmul_si(fresh, old + i * side, 1, (slong)combination[i]);
        }
}

static void apply_combinations(fraction_lattice *lattice, const reduction *work) {
    const size_t side = lattice->dimension;
    double words = (double)(side * side * side * fmpz_size(lattice->basis));
    run_ranges(threads_for(WORD_COST * words), side, 1, change_coordinates,
               &(basis_change){lattice, work});
    fmpz *old = lattice->basis;
    lattice->basis = lattice->spare;
    lattice->spare = old;
}

lattice_change lattice_add_prime(fraction_lattice *lattice, const residue *fractions,
                                 const modulus *mod) {
    const size_t side = lattice->dimension;
    residue defects[SIDE][SIDE], kernel[SIDE] = {0};
    if (measure_defects(defects, lattice, fractions, mod->p))
        return LATTICE_STABLE;
    double old[SIDE][SIDE] = {{0}};
    if (!approximate_basis(old, lattice))
        return LATTICE_SKEWED;
    size_t free_column = find_kernel(kernel, defects, side, mod);
    reduction work = {.dimension = side};
    for (size_t j = 0, place = 0; j < side; j++) {
        work.vectors[side - 1].combination[j] = kernel[j];
        if (j != free_column)
            work.vectors[place++].combination[j] = mod->p;
    }
    for (size_t j = 0; j < side; j++)
        for (size_t i = 0; i < side; i++)
            add_multiple(work.vectors[j].entries, old[i], work.vectors[j].combination[i]);
    if (!run_lll(&work))
        return LATTICE_SKEWED;
    apply_combinations(lattice, &work);
    return LATTICE_GREW;
}
