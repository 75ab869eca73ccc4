#include "solver/estimate/work.h"

#include <math.h>

#include "solver/linalg/modulus.h"
#include "solver/poly/monomials.h"
#include "solver/poly/parametrization.h"

static const double BITS_PER_PRIME = 26;   /* of the answer, after the lattice's share */
static const double GREVLEX_HEIGHT = 0.25; /* over the parametrization's, for each step of F4 */
static const double RESULT_FRAME_BYTES = 3000;

typedef struct {
    work_terms terms;
    const estimate_input *input;
    const run_dimensions *size;
    double product, step; /* seconds */
    double primes;
} work_sum;

static void add_primes(work_sum *sum, double primes, bool change_order) {
    const run_dimensions *size = sum->size;
    double *seconds = sum->terms.seconds, product = primes * sum->product,
           step = primes * sum->step;
    sum->primes += primes;
    seconds[TIME_REDUCTION] += product * size->lane_entries;
    seconds[TIME_ECHELON] += product * size->echelon_products;
    seconds[TIME_BLOCKS] += step * (size->basis_terms + size->minor_terms);
    seconds[TIME_REPLAYED_FIRST_REDUCERS] += step * size->first_reducer_entries;
    if (!change_order || size->points < 1)
        return;
    double square = size->points * size->points, n = (double)sum->input->shape.n;
    seconds[TIME_KRYLOV_SOLVING] += product * size->chains * size->chains * size->points;
    seconds[TIME_KRYLOV_COPIES] += step * square * (n + log(size->chains));
}

/* An output of `count` coefficients, of `bits` each if it is lifted to Q. */
static void add_output(work_sum *sum, double count, double bits, double monomial_bytes,
                       bool change_order) {
    work_terms *terms = &sum->terms;
    ulong p = sum->input->characteristic;
    terms->seconds[TIME_PRINTED_TERMS] += sum->step * count;
    terms->bytes[MEMORY_TERMS] += count;
    terms->result_bytes +=
        count * (monomial_bytes + (p == 0 ? bits * log10(2) : log10((double)p) + 1));
    if (p != 0)
        return;
    add_primes(sum, 4 + bits / BITS_PER_PRIME, change_order);
    terms->seconds[TIME_LONG_INTEGERS] += sum->step * count * pow(bits / 64, 1.5);
    terms->bytes[MEMORY_INTEGERS] += count * bits / 8;
}

static void add_point_work(work_sum *sum, double bits) {
    const problem_options *options = &sum->input->options;
    const run_dimensions *size = sum->size;
    double n = (double)sum->input->shape.n, words = bits / 64;
    if (options->outputs & (OUTPUT_REAL_POINTS | OUTPUT_COMPLEX_POINTS)) {
        sum->terms.seconds[TIME_FORMULAS] = sum->step * size->input_terms * (size->points + 100);
        sum->terms.bytes[MEMORY_FORMULAS] = size->input_terms * n;
    }
    if (options->outputs & OUTPUT_REAL_POINTS)
        sum->terms.seconds[TIME_REAL_POINTS] =
            sum->step * size->points * (size->points + n * words);
    if (options->outputs & OUTPUT_COMPLEX_POINTS)
        sum->terms.seconds[TIME_COMPLEX_POINTS] = sum->step * n * pow(size->points, 2.5);
    if (options->certify) {
        const problem_shape *shape = &sum->input->shape;
        double degree = 0;
        for (slong j = 0; j <= shape->p; j++)
            degree = shape->p < shape->n ? degree + (double)shape->degrees[j] - 1
                                         : fmax(degree, (double)shape->degrees[j]);
        double value_words = degree * degree * size->points * words;
        double values = monomials_up_to(n - 1, degree) * value_words;
        sum->terms.seconds[TIME_PROOF] =
            sum->step * (values * log2(2 + value_words) + size->minor_terms * value_words / 10);
    }
}

static void add_outputs(work_sum *sum) {
    const problem_options *options = &sum->input->options;
    const run_dimensions *size = sum->size;
    const bool rational = sum->input->characteristic == 0;
    double n = (double)sum->input->shape.n, power_bytes = 4 + log10(1 + size->points);
    double bits = rational ? shape_height(&sum->input->shape, sum->input->coefficient_bits) : 0;
    unsigned need_points = OUTPUT_PARAMETRIZATION | OUTPUT_REAL_POINTS | OUTPUT_COMPLEX_POINTS;
    bool bonus = options->outputs_by_default && size->points <= DEFAULT_PARAMETRIZATION_SIZE;
    if ((options->outputs & need_points) || bonus) {
        double printed = sum->terms.result_bytes;
        add_output(sum, (n + 1 + rational) * size->points, bits, power_bytes, true);
        if ((options->outputs & OUTPUT_PARAMETRIZATION) == 0 && !bonus)
            sum->terms.result_bytes = printed;
    }
    if (rational && (options->outputs & need_points))
        add_point_work(sum, bits);
    if (options->outputs & OUTPUT_COMPLEX_POINTS)
        sum->terms.result_bytes += size->points * (n + 1) * (150 + 4 * (double)options->digits);

    bool too_large = options->outputs_by_default &&
                     lex_basis_bytes(n * size->points, size->points, bits) > DEFAULT_LEX_BYTES;
    if ((options->outputs & OUTPUT_LEX_BASIS) && !too_large)
        add_output(sum, n * size->points, bits * size->points, power_bytes, true);
    if (options->outputs & OUTPUT_GREVLEX_BASIS)
        add_output(sum, size->basis_terms, GREVLEX_HEIGHT * size->steps * bits,
                   3 * fmin(n, size->steps), false);
}

work_terms work_of(const estimate_input *input, const run_dimensions *size, machine_speed speed) {
    const bool rational = input->characteristic == 0;
    const bool change_order = (input->options.outputs & ~(unsigned)OUTPUT_GREVLEX_BASIS) != 0;
    work_sum sum = {.input = input,
                    .size = size,
                    .step = speed.scalar_step,
                    .product = !rational && prime_is_narrow(input->characteristic)
                                   ? speed.narrow_product
                                   : speed.wide_product};
    double *seconds = sum.terms.seconds, *bytes = sum.terms.bytes;
    seconds[TIME_START] = sum.step;
    seconds[TIME_INPUT] = sum.step * size->input_terms * (double)input->shape.n;
    seconds[size->deferred ? TIME_DENSE_MINORS : TIME_EXACT_MINORS] =
        sum.step * size->minor_products;
    bytes[MEMORY_START] = 1;
    bytes[MEMORY_INPUT] = size->input_terms * (double)(input->shape.n + 4);
    bytes[MEMORY_MINORS] = size->minor_terms * (size->deferred ? 1 : 6);
    bytes[MEMORY_FIRST_MAPS] = size->first_reducer_entries;
    bytes[MEMORY_CHAINS] = change_order * size->chains * size->points;
    sum.terms.result_bytes = RESULT_FRAME_BYTES;
    add_primes(&sum, 1, change_order);
    add_outputs(&sum);
    if (input->options.algorithm == ALGORITHM_MACAULAY) {
        double columns = monomials_up_to((double)input->shape.n, size->regularity);
        seconds[TIME_MACAULAY] = sum.step * sum.primes * pow(columns, 3);
        bytes[MEMORY_MACAULAY] = columns * columns;
    }
    return sum.terms;
}
