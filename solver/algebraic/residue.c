#include "solver/algebraic/residue.h"

#include <flint/nmod_mat.h>
#include <flint/nmod_poly_factor.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

enum { MAX_PATTERNS = 12, MAX_PATTERN_PRIME = 500 };

struct residue_ring {
    const parametrization *points;
    nmod_poly_t modulus;
    nmod_poly_t reversed_inverse; /* of the modulus, for fast remainders */
    nmod_poly_t inverse_denominator;
    evaluation memo;
};

static void reduce(nmod_poly_t image, const fmpz_poly_t poly, const residue_ring *ring) {
    fmpz_poly_get_nmod_poly(image, poly);
    nmod_poly_rem(image, image, ring->modulus);
}

static void multiply(nmod_poly_t product, const nmod_poly_t a, const nmod_poly_t b,
                     const residue_ring *ring) {
    nmod_poly_mulmod_preinv(product, a, b, ring->modulus, ring->reversed_inverse);
}

static bool invert(nmod_poly_t inverse, const nmod_poly_t a, const residue_ring *ring) {
    return !nmod_poly_is_zero(a) && nmod_poly_invmod(inverse, a, ring->modulus);
}

static bool scale(nmod_poly_t value, const fmpq_t factor) {
    ulong denominator = fmpz_fdiv_ui(fmpq_denref(factor), value->mod.n);
    if (denominator == 0)
        return false;
    ulong numerator = fmpz_fdiv_ui(fmpq_numref(factor), value->mod.n);
    nmod_poly_scalar_mul_nmod(value, value, nmod_div(numerator, denominator, value->mod));
    return true;
}

static void combine(nmod_poly_t sum, const formula_node *node, void *const *values, slong length) {
    nmod_poly_fit_length(sum, length);
    _nmod_vec_zero(sum->coeffs, length);
    for (slong i = 0; i < node->count; i++) {
        const nmod_poly_struct *term = values[node->operands[i]];
        _nmod_vec_scalar_addmul_nmod(sum->coeffs, term->coeffs, term->length,
                                     fmpz_fdiv_ui(node->weights + i, sum->mod.n), sum->mod);
    }
    _nmod_poly_set_length(sum, length);
    _nmod_poly_normalise(sum);
}

static bool compute_residue(void *value, const formula_node *node, void *const *values,
                            void *context) {
    const residue_ring *ring = context;
    switch (node->kind) {
    case NODE_CONSTANT:
        nmod_poly_one(value);
        return scale(value, node->scale);
    case NODE_VARIABLE:
        reduce(value, ring->points->numerators + node->variable, ring);
        multiply(value, value, ring->inverse_denominator, ring);
        return true;
    case NODE_COMBINATION:
        combine(value, node, values, nmod_poly_degree(ring->modulus));
        return scale(value, node->scale);
    case NODE_PRODUCT:
        multiply(value, values[node->operands[0]], values[node->operands[1]], ring);
        return true;
    default:
        return invert(value, values[node->operands[0]], ring);
    }
}

static void init_residue(void *value, const void *context) {
    const residue_ring *ring = context;
    nmod_poly_init_mod(value, ring->modulus->mod);
}

static void clear_residue(void *value) {
    nmod_poly_clear(value);
}

static const arithmetic RESIDUES = {sizeof(nmod_poly_struct), init_residue, clear_residue,
                                    compute_residue};

residue_ring *residue_ring_new(ulong prime, const fmpz_poly_t factor, const parametrization *points,
                               const formula_graph *graph) {
    if (fmpz_fdiv_ui(fmpz_poly_lead(factor), prime) == 0)
        return NULL;
    slong length = fmpz_poly_length(factor);
    residue_ring *ring = flint_malloc(sizeof *ring);
    ring->points = points;
    nmod_poly_init(ring->modulus, prime);
    nmod_poly_init(ring->reversed_inverse, prime);
    nmod_poly_init(ring->inverse_denominator, prime);
    evaluation_init(&ring->memo, graph, &RESIDUES, ring);
    fmpz_poly_get_nmod_poly(ring->modulus, factor);
    nmod_poly_reverse(ring->reversed_inverse, ring->modulus, length);
    nmod_poly_inv_series(ring->reversed_inverse, ring->reversed_inverse, length);
    reduce(ring->inverse_denominator, points->denominator, ring);
    if (invert(ring->inverse_denominator, ring->inverse_denominator, ring))
        return ring;
    residue_ring_free(ring);
    return NULL;
}

void residue_ring_free(residue_ring *ring) {
    if (ring == NULL)
        return;
    evaluation_clear(&ring->memo);
    nmod_poly_clear(ring->modulus);
    nmod_poly_clear(ring->reversed_inverse);
    nmod_poly_clear(ring->inverse_denominator);
    flint_free(ring);
}

/* g^p - g vanishes at the roots where g lies in the prime field. */
bool residue_avoids_prime_field(residue_ring *ring, formula item) {
    const nmod_poly_struct *value = evaluation_get(&ring->memo, item);
    if (value == NULL || nmod_poly_degree(value) < 1)
        return false;
    nmod_poly_t common;
    init_residue(common, ring);
    nmod_poly_powmod_ui_binexp_preinv(common, value, value->mod.n, ring->modulus,
                                      ring->reversed_inverse);
    nmod_poly_sub(common, common, value);
    nmod_poly_gcd(common, ring->modulus, common);
    bool avoids = nmod_poly_degree(common) == 0;
    nmod_poly_clear(common);
    return avoids;
}

bool residue_varies(residue_ring *ring, formula item) {
    const nmod_poly_struct *value = evaluation_get(&ring->memo, item);
    return value != NULL && nmod_poly_degree(value) > 0;
}

bool residue_is_unit(residue_ring *ring, formula item) {
    const nmod_poly_struct *value = evaluation_get(&ring->memo, item);
    nmod_poly_t inverse;
    init_residue(inverse, ring);
    bool is_unit = value != NULL && invert(inverse, value, ring);
    nmod_poly_clear(inverse);
    return is_unit;
}

/* Row i holds the value's power i. The next power is left in `last`. */
static void list_powers(nmod_mat_t powers, nmod_poly_t last, const nmod_poly_t value,
                        const residue_ring *ring) {
    nmod_poly_one(last);
    for (slong i = 0; i < nmod_mat_nrows(powers); i++) {
        _nmod_vec_set(&nmod_mat_entry(powers, i, 0), last->coeffs, last->length);
        multiply(last, last, value, ring);
    }
}

/* Power projection in baby and giant steps [Shoup99]. With g = m' u mod m, the traces of u T^j are
 * the coefficients of g / m at infinity. */
bool residue_traces(nmod_poly_t traces, residue_ring *ring, formula item, slong last) {
    const nmod_poly_struct *value = evaluation_get(&ring->memo, item);
    if (value == NULL)
        return false;
    const slong degree = nmod_poly_degree(ring->modulus), stride = (slong)n_sqrt(last) + 1;
    const dot_params_t limbs = _nmod_vec_dot_params(degree, value->mod);
    nmod_mat_t baby;
    nmod_poly_t giant, numerator, form;
    nmod_mat_init(baby, stride, degree, value->mod.n);
    init_residue(giant, ring);
    init_residue(numerator, ring);
    init_residue(form, ring);
    list_powers(baby, giant, value, ring);
    nmod_poly_derivative(numerator, ring->modulus);
    nmod_poly_zero(traces);
    for (slong j = 0; j <= last; j++) {
        if (j % stride == 0) {
            if (j > 0)
                multiply(numerator, numerator, giant, ring);
            nmod_poly_reverse(form, numerator, degree);
            nmod_poly_mullow(form, form, ring->reversed_inverse, degree);
        }
        nmod_poly_set_coeff_ui(traces, j,
                               _nmod_vec_dot(form->coeffs, &nmod_mat_entry(baby, j % stride, 0),
                                             form->length, value->mod, limbs));
    }
    nmod_mat_clear(baby);
    nmod_poly_clear(giant);
    nmod_poly_clear(numerator);
    nmod_poly_clear(form);
    return true;
}

bool residue_value_polynomial(nmod_poly_t values, residue_ring *ring, formula item) {
    const slong degree = nmod_poly_degree(ring->modulus);
    ASSERT(ring->modulus->mod.n > (ulong)degree);
    if (!residue_traces(values, ring, item, degree))
        return false;
    nmod_poly_t repeated;
    init_residue(repeated, ring);
    nmod_poly_power_sums_to_poly(values, values);
    nmod_poly_derivative(repeated, values);
    nmod_poly_gcd(repeated, values, repeated);
    nmod_poly_div(values, values, repeated);
    nmod_poly_clear(repeated);
    return true;
}

slong residue_value_count(residue_ring *ring, formula item) {
    nmod_poly_t values;
    init_residue(values, ring);
    slong count = residue_value_polynomial(values, ring, item) ? nmod_poly_degree(values) : 0;
    nmod_poly_clear(values);
    return count;
}

/* Bit d says that some of the factors have degrees that add up to d. */
static ulong degree_sums(const nmod_poly_t squarefree) {
    slong *degrees = array_new(squarefree->length, sizeof *degrees);
    nmod_poly_factor_t parts;
    nmod_poly_factor_init(parts);
    nmod_poly_factor_distinct_deg(parts, squarefree, &degrees);
    ulong sums = 1;
    for (slong i = 0; i < parts->num; i++)
        for (slong k = nmod_poly_degree(parts->p + i) / degrees[i];
             k > 0 && degrees[i] < FLINT_BITS; k--)
            sums |= sums << degrees[i];
    nmod_poly_factor_clear(parts);
    flint_free(degrees);
    return sums;
}

/* Musser's test: a factor's degree is a sum of degrees of factors modulo every prime. */
bool factors_exceed_degree(const fmpz_poly_t poly, slong degree) {
    if (degree >= FLINT_BITS - 1)
        return false;
    ulong possible = (UWORD(2) << degree) - 2;
    int patterns = 0;
    for (ulong prime = 3; possible != 0 && patterns < MAX_PATTERNS && prime < MAX_PATTERN_PRIME;
         prime = n_nextprime(prime, 1)) {
        nmod_poly_t image;
        nmod_poly_init(image, prime);
        fmpz_poly_get_nmod_poly(image, poly);
        if (image->length == poly->length && nmod_poly_is_squarefree(image)) {
            nmod_poly_make_monic(image, image);
            possible &= degree_sums(image);
            patterns++;
        }
        nmod_poly_clear(image);
    }
    return possible == 0;
}

bool has_root_modulo(const fmpz_poly_t poly, ulong prime) {
    nmod_poly_t image;
    nmod_poly_init(image, prime);
    fmpz_poly_get_nmod_poly(image, poly);
    bool found = nmod_poly_degree(image) < fmpz_poly_degree(poly);
    for (ulong x = 0; x < prime && !found; x++)
        found = nmod_poly_evaluate_nmod(image, x) == 0;
    nmod_poly_clear(image);
    return found;
}
