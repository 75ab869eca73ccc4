/* The sparse interpolation of Ben-Or and Tiwari [BT88], after Kronecker's substitution: at the
 * powers of one point, a polynomial of T terms follows a linear recurrence of order T, whose roots
 * are its monomials. On a line it is Cauchy's interpolation. Both stop once values to spare agree.
 */
#include "solver/model/interpolation.h"

#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include "solver/base/memory.h"
#include "solver/base/mix.h"

enum { SPARE_VALUES = 2, SMOOTH_BITS = 14, GROWTH_SHIFT = 3 };

bool suits_sparse_interpolation(ulong prime) {
    n_factor_t factors;
    n_factor_init(&factors);
    n_factor(&factors, prime - 1, 1);
    for (int i = 0; i < factors.num; i++)
        if (FLINT_BIT_COUNT(factors.p[i]) > SMOOTH_BITS)
            return false;
    return true;
}

static ulong draw_unit(const black_box *box) {
    return 1 + mix_next(box->state) % (box->mod.n - 1);
}

typedef struct {
    const black_box *box;
    const slong *degrees;
    const nmod_mpoly_ctx_struct *ring;
    nmod_discrete_log_pohlig_hellman_t logarithms;
    ulong *start;                            /* the first point */
    nmod_berlekamp_massey_struct *sequences; /* one for each output */
} sparse_run;

static bool sequences_are_settled(const sparse_run *run, slong length) {
    bool settled = true;
    for (slong i = 0; i < run->box->outputs; i++) {
        nmod_berlekamp_massey_reduce(run->sequences + i);
        slong order = nmod_poly_degree(nmod_berlekamp_massey_V_poly(run->sequences + i));
        settled &= 2 * order + SPARE_VALUES <= length &&
                   nmod_poly_degree(nmod_berlekamp_massey_R_poly(run->sequences + i)) < order;
    }
    return settled;
}

static bool gather_sequences(sparse_run *run) {
    const black_box *box = run->box;
    ulong *point = array_copy(run->start, box->inputs, sizeof *point);
    ulong *values = array_new(box->outputs, sizeof *values);
    bool evaluated = true;
    for (slong length = 0, next_check = SPARE_VALUES; evaluated; length++) {
        if (length == next_check && sequences_are_settled(run, length))
            break;
        if (length == next_check)
            next_check += 2 + (length >> GROWTH_SHIFT);
        evaluated = box->evaluate(values, point, box->context);
        for (slong i = 0; evaluated && i < box->outputs; i++)
            nmod_berlekamp_massey_add_point(run->sequences + i, values[i]);
        ulong step = nmod_discrete_log_pohlig_hellman_primitive_root(run->logarithms);
        for (slong j = 0; j < box->inputs; j++) {
            point[j] = nmod_mul(point[j], step, box->mod);
            step = nmod_pow_ui(step, run->degrees[j] + 1, box->mod);
        }
    }
    flint_free(point);
    flint_free(values);
    return evaluated;
}

/* `exponents` has the output's index first. `weight` is the term's value at the first point. */
static bool push_term(nmod_mpoly_t sum, const sparse_run *run, ulong *exponents, ulong root,
                      ulong weight) {
    const black_box *box = run->box;
    ulong packed = nmod_discrete_log_pohlig_hellman_run(run->logarithms, root), monomial = 1;
    for (slong j = 0; j < box->inputs; j++) {
        exponents[1 + j] = packed % (run->degrees[j] + 1);
        packed /= run->degrees[j] + 1;
        monomial =
            nmod_mul(monomial, nmod_pow_ui(run->start[j], exponents[1 + j], box->mod), box->mod);
    }
    nmod_mpoly_push_term_ui_ui(sum, nmod_div(weight, monomial, box->mod), exponents, run->ring);
    return packed == 0;
}

/* The weights are the residues of the sequence's generating function. */
static bool read_terms(nmod_mpoly_t sum, const sparse_run *run, slong output) {
    const nmod_t mod = run->box->mod;
    const nmod_poly_struct *recurrence = nmod_berlekamp_massey_V_poly(run->sequences + output);
    const slong count = nmod_poly_degree(recurrence);
    if (count == 0)
        return true;
    ulong *roots = array_new(count, sizeof *roots);
    ulong *exponents = array_new(1 + run->box->inputs, sizeof *exponents);
    nmod_poly_t numerator, slope;
    nmod_poly_init_mod(numerator, mod);
    nmod_poly_init_mod(slope, mod);
    for (slong j = 0; j < count; j++)
        nmod_poly_set_coeff_ui(numerator, count - 1 - j,
                               nmod_berlekamp_massey_points(run->sequences + output)[j]);
    nmod_poly_mul(numerator, numerator, recurrence);
    nmod_poly_shift_right(numerator, numerator, count);
    nmod_poly_derivative(slope, recurrence);
    exponents[0] = output;
    bool fits = nmod_poly_find_distinct_nonzero_roots(roots, recurrence);
    for (slong i = 0; fits && i < count; i++)
        fits = push_term(sum, run, exponents, roots[i],
                         nmod_div(nmod_poly_evaluate_nmod(numerator, roots[i]),
                                  nmod_poly_evaluate_nmod(slope, roots[i]), mod));
    nmod_poly_clear(numerator);
    nmod_poly_clear(slope);
    flint_free(roots);
    flint_free(exponents);
    return fits;
}

bool interpolate_sparse(nmod_mpoly_t sum, const black_box *box, const slong *degrees,
                        const nmod_mpoly_ctx_t ring) {
    sparse_run run = {.box = box,
                      .degrees = degrees,
                      .ring = ring,
                      .start = array_new(box->inputs, sizeof(ulong)),
                      .sequences = array_new(box->outputs, sizeof *run.sequences)};
    nmod_discrete_log_pohlig_hellman_init(run.logarithms);
    nmod_discrete_log_pohlig_hellman_precompute_prime(run.logarithms, box->mod.n);
    for (slong j = 0; j < box->inputs; j++)
        run.start[j] = draw_unit(box);
    for (slong i = 0; i < box->outputs; i++)
        nmod_berlekamp_massey_init(run.sequences + i, box->mod.n);
    bool found = gather_sequences(&run);
    for (slong i = 0; i < box->outputs; i++) {
        found = found && read_terms(sum, &run, i);
        nmod_berlekamp_massey_clear(run.sequences + i);
    }
    nmod_mpoly_sort_terms(sum, ring);
    nmod_mpoly_combine_like_terms(sum, ring);
    nmod_discrete_log_pohlig_hellman_clear(run.logarithms);
    flint_free(run.start);
    flint_free(run.sequences);
    return found;
}

/* The first step of Euclid's algorithm on the nodes' product and the interpolant that leaves
 * values to spare. */
static bool find_fraction(nmod_poly_t numerator, nmod_poly_t denominator, const nmod_poly_t nodes,
                          const nmod_poly_t interpolant) {
    nmod_poly_t remainder, cofactor, quotient;
    nmod_poly_init_mod(remainder, nodes->mod);
    nmod_poly_init_mod(cofactor, nodes->mod);
    nmod_poly_init_mod(quotient, nodes->mod);
    nmod_poly_set(remainder, nodes);
    nmod_poly_set(numerator, interpolant);
    nmod_poly_one(denominator);
    while (numerator->length > 0 && remainder->length - numerator->length <= SPARE_VALUES) {
        nmod_poly_divrem(quotient, remainder, remainder, numerator);
        nmod_poly_mul(quotient, quotient, denominator);
        nmod_poly_sub(cofactor, cofactor, quotient);
        nmod_poly_swap(remainder, numerator);
        nmod_poly_swap(cofactor, denominator);
    }
    nmod_poly_clear(remainder);
    nmod_poly_clear(cofactor);
    nmod_poly_clear(quotient);
    return numerator->length > 0;
}

/* Newton's form takes one more value. */
static bool add_node(nmod_poly_t nodes, nmod_poly_t interpolant, ulong node, ulong value) {
    ulong product = nmod_poly_evaluate_nmod(nodes, node);
    if (product == 0)
        return false;
    nmod_poly_t term;
    nmod_poly_init_mod(term, nodes->mod);
    ulong error = nmod_sub(value, nmod_poly_evaluate_nmod(interpolant, node), nodes->mod);
    nmod_poly_scalar_mul_nmod(term, nodes, nmod_div(error, product, nodes->mod));
    nmod_poly_add(interpolant, interpolant, term);
    nmod_poly_scalar_mul_nmod(term, nodes, node);
    nmod_poly_shift_left(nodes, nodes, 1);
    nmod_poly_sub(nodes, nodes, term);
    nmod_poly_clear(term);
    return true;
}

bool interpolate_on_line(nmod_poly_t numerator, nmod_poly_t denominator, slong *samples,
                         const black_box *box, const ulong *from, const ulong *direction) {
    ulong *point = array_new(box->inputs, sizeof *point);
    nmod_poly_t nodes, interpolant;
    nmod_poly_init_mod(nodes, box->mod);
    nmod_poly_init_mod(interpolant, box->mod);
    nmod_poly_one(nodes);
    bool going = true, found = false;
    while (going && !found) {
        ulong node = draw_unit(box), value = 0;
        for (slong j = 0; j < box->inputs; j++)
            point[j] = nmod_add(from[j], nmod_mul(node, direction[j], box->mod), box->mod);
        going =
            box->evaluate(&value, point, box->context) && add_node(nodes, interpolant, node, value);
        found = going && nmod_poly_degree(nodes) >= *samples &&
                find_fraction(numerator, denominator, nodes, interpolant);
    }
    if (found)
        *samples = numerator->length + denominator->length - 1 + SPARE_VALUES;
    nmod_poly_clear(nodes);
    nmod_poly_clear(interpolant);
    flint_free(point);
    return found;
}
