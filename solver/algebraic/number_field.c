/* Arithmetic in Q[T] / m in the Kronecker representation [Rouillier99]: an element is kept as its
 * product with m', whose coefficients are as short as those of m. */
#include "solver/algebraic/number_field.h"

#include "solver/algebraic/evaluation.h"
#include "solver/algebraic/minimal_polynomial.h"
#include "solver/algebraic/small_field.h"
#include "solver/base/assertion.h"
#include "solver/multimodular/verified_reconstruction.h"

/* The size of all partial sums in a proof by Horner's rule that takes about 0.1 s. */
enum { CHEAP_PROOF_BITS = 4000000 };
enum { SMALL_FACTOR_RATIO = 8 };

typedef struct known_polynomial {
    formula item;
    fmpz_poly_t poly;
    struct known_polynomial *next;
} known_polynomial;

struct number_field {
    const parametrization *points;
    fmpz_poly_t modulus;
    fmpq_poly_t one;         /* m' */
    parametrization reduced; /* see remainders() */
    residue_ring *filter;
    evaluation memo;
    known_polynomial *known;
};

/* dividend / divisor modulo m. */
typedef struct {
    const fmpz_poly_struct *modulus;
    const fmpq_poly_struct *dividend, *divisor;
} division;

static bool reduce(nmod_poly_t image, const fmpq_poly_t poly, const nmod_poly_t modulus) {
    if (fmpz_fdiv_ui(poly->den, modulus->mod.n) == 0)
        return false;
    fmpq_poly_get_nmod_poly(image, poly);
    nmod_poly_rem(image, image, modulus);
    return true;
}

static bool divide_modulo(nmod_poly_t quotient, nmod_poly_t modulus, const division *task) {
    fmpz_poly_get_nmod_poly(modulus, task->modulus);
    if (nmod_poly_degree(modulus) < fmpz_poly_degree(task->modulus))
        return false;
    nmod_poly_t divisor;
    nmod_poly_init_mod(divisor, modulus->mod);
    bool defined = reduce(quotient, task->dividend, modulus) &&
                   reduce(divisor, task->divisor, modulus) && !nmod_poly_is_zero(divisor) &&
                   nmod_poly_invmod(divisor, divisor, modulus);
    if (defined)
        nmod_poly_mulmod(quotient, quotient, divisor, modulus);
    nmod_poly_clear(divisor);
    return defined;
}

static bool quotient_image(nmod_poly_t image, const void *context) {
    nmod_poly_t modulus;
    nmod_poly_init_mod(modulus, image->mod);
    bool defined = divide_modulo(image, modulus, context);
    nmod_poly_clear(modulus);
    return defined;
}

/* m is primitive, so it divides over Z what it divides over Q. */
static bool verify_quotient(const fmpq_poly_t guess, const void *context) {
    const division *task = context;
    fmpq_poly_t difference;
    fmpz_poly_t multiple;
    fmpq_poly_init(difference);
    fmpz_poly_init(multiple);
    fmpq_poly_mul(difference, guess, task->divisor);
    fmpq_poly_sub(difference, difference, task->dividend);
    fmpq_poly_get_numerator(multiple, difference);
    bool exact = fmpz_poly_divides(multiple, multiple, task->modulus);
    fmpq_poly_clear(difference);
    fmpz_poly_clear(multiple);
    return exact;
}

/* a b / divisor modulo m. `result` may be any of the inputs but the divisor. */
static void multiply_divide(fmpq_poly_t result, const fmpq_poly_t a, const fmpq_poly_t b,
                            const fmpq_poly_t divisor, const number_field *field) {
    fmpq_poly_t product;
    fmpq_poly_init(product);
    fmpq_poly_mul(product, a, b);
    division task = {field->modulus, product, divisor};
    if (fmpq_poly_is_zero(product))
        fmpq_poly_zero(result);
    else if (fmpz_poly_degree(field->modulus) == 1)
        fmpq_poly_div(result, product, divisor);
    else if (fmpz_poly_degree(field->modulus) <= SMALL_FIELD_DEGREE)
        small_field_divide(result, product, divisor, field->modulus);
    else
        reconstruct_polynomial(result, &(modular_task){quotient_image, verify_quotient, &task});
    fmpq_poly_clear(product);
}

static bool is_small_factor(const number_field *field) {
    slong degree = fmpz_poly_degree(field->modulus);
    return degree == 1 ||
           SMALL_FACTOR_RATIO * degree <= fmpz_poly_degree(field->points->polynomial);
}

/* The parametrization for exact work. For a small factor its fractions are reduced once, which
 * spares every later prime and proof their length. */
static const parametrization *remainders(number_field *field) {
    const parametrization *whole = field->points;
    parametrization *part = &field->reduced;
    if (!is_small_factor(field))
        return whole;
    if (!part->present) {
        slong steps = whole->denominator->length;
        for (slong i = 0; i < whole->variable_count; i++)
            steps = FLINT_MAX(steps, whole->numerators[i].length);
        pseudo_remainder(part->denominator, whole->denominator, field->modulus, steps);
        for (slong i = 0; i < whole->variable_count; i++)
            pseudo_remainder(part->numerators + i, whole->numerators + i, field->modulus, steps);
        part->present = true;
    }
    return part;
}

static void coordinate(fmpq_poly_t value, slong variable, number_field *field) {
    const parametrization *points = remainders(field);
    fmpq_poly_t denominator;
    fmpq_poly_init(denominator);
    fmpq_poly_set_fmpz_poly(denominator, points->denominator);
    fmpq_poly_set_fmpz_poly(value, points->numerators + variable);
    multiply_divide(value, value, field->one, denominator, field);
    fmpq_poly_clear(denominator);
}

static void add_multiple(fmpq_poly_t sum, const fmpq_poly_t term, const fmpz_t weight) {
    fmpq_poly_t multiple;
    fmpq_poly_init(multiple);
    fmpq_poly_scalar_mul_fmpz(multiple, term, weight);
    fmpq_poly_add(sum, sum, multiple);
    fmpq_poly_clear(multiple);
}

static bool compute_element(void *value, const formula_node *node, void *const *values,
                            void *context) {
    number_field *field = context;
    switch (node->kind) {
    case NODE_CONSTANT:
        fmpq_poly_scalar_mul_fmpq(value, field->one, node->scale);
        break;
    case NODE_VARIABLE:
        coordinate(value, node->variable, field);
        break;
    case NODE_COMBINATION:
        for (slong i = 0; i < node->count; i++)
            add_multiple(value, values[node->operands[i]], node->weights + i);
        fmpq_poly_scalar_mul_fmpq(value, value, node->scale);
        break;
    case NODE_PRODUCT:
        multiply_divide(value, values[node->operands[0]], values[node->operands[1]], field->one,
                        field);
        break;
    default:
        multiply_divide(value, field->one, field->one, values[node->operands[0]], field);
    }
    return true;
}

static void init_element(void *value, const void *context) {
    (void)context;
    fmpq_poly_init(value);
}

static void clear_element(void *value) {
    fmpq_poly_clear(value);
}

static const arithmetic ELEMENTS = {sizeof(fmpq_poly_struct), init_element, clear_element,
                                    compute_element};

number_field *number_field_new(const fmpz_poly_t factor, const parametrization *points,
                               const formula_graph *graph) {
    number_field *field = flint_malloc(sizeof *field);
    *field = (number_field){.points = points};
    fmpz_poly_init(field->modulus);
    fmpz_poly_set(field->modulus, factor);
    fmpq_poly_init(field->one);
    fmpq_poly_set_fmpz_poly(field->one, factor);
    fmpq_poly_derivative(field->one, field->one);
    evaluation_init(&field->memo, graph, &ELEMENTS, field);
    parametrization_init(&field->reduced, points->variable_count);
    if (fmpz_poly_degree(factor) > 1)
        field->filter = residue_ring_new(FILTER_PRIME, factor, points, graph);
    return field;
}

void number_field_free(number_field *field) {
    if (field == NULL)
        return;
    while (field->known != NULL) {
        known_polynomial *first = field->known;
        field->known = first->next;
        fmpz_poly_clear(first->poly);
        flint_free(first);
    }
    evaluation_clear(&field->memo);
    residue_ring_free(field->filter);
    fmpz_poly_clear(field->modulus);
    fmpq_poly_clear(field->one);
    parametrization_clear(&field->reduced);
    flint_free(field);
}

slong number_field_degree(const number_field *field) {
    return fmpz_poly_degree(field->modulus);
}

bool number_field_rational(fmpq_t value, number_field *field, formula item) {
    if (field->filter != NULL && residue_varies(field->filter, item))
        return false;
    const fmpq_poly_struct *element = evaluation_get(&field->memo, item);
    slong top = fmpq_poly_degree(field->one);
    fmpq_poly_get_coeff_fmpq(value, element, top);
    fmpq_div_fmpz(value, value, field->one->coeffs + top);
    fmpq_poly_t constant;
    fmpq_poly_init(constant);
    fmpq_poly_scalar_mul_fmpq(constant, field->one, value);
    bool rational = fmpq_poly_equal(constant, element);
    fmpq_poly_clear(constant);
    return rational;
}

bool number_field_degree_exceeds(number_field *field, formula item, slong degree) {
    return fmpz_poly_degree(field->modulus) > degree && field->filter != NULL &&
           residue_value_count(field->filter, item) > degree;
}

/* By Horner's rule, whose partial sums are algebraic integers and so stay short. */
static bool vanishes_at(const fmpz_poly_t poly, number_field *field, formula item) {
    const fmpq_poly_struct *element = evaluation_get(&field->memo, item);
    fmpq_poly_t sum;
    fmpq_poly_init(sum);
    for (slong j = fmpz_poly_degree(poly); j >= 0; j--) {
        multiply_divide(sum, sum, element, field->one, field);
        add_multiple(sum, field->one, poly->coeffs + j);
    }
    bool vanishes = fmpq_poly_is_zero(sum);
    fmpq_poly_clear(sum);
    return vanishes;
}

static bool is_cheap_to_prove(const fmpz_poly_t minimal, const number_field *field) {
    slong bits =
        FLINT_ABS(fmpz_poly_max_bits(minimal)) + FLINT_ABS(fmpz_poly_max_bits(field->modulus));
    return (double)minimal->length * (double)field->modulus->length * (double)bits <=
           CHEAP_PROOF_BITS;
}

static void find_minimal_polynomial(fmpz_poly_t minimal, number_field *field, formula item,
                                    proof_policy *proofs) {
    if (fmpz_poly_degree(field->modulus) <= SMALL_FIELD_DEGREE) {
        fmpq_poly_t plain;
        fmpq_poly_init(plain);
        small_field_divide(plain, evaluation_get(&field->memo, item), field->one, field->modulus);
        small_field_minimal_polynomial(minimal, plain, field->modulus);
        fmpq_poly_clear(plain);
        return;
    }
    lift_minimal_polynomial(
        minimal, &(field_element){field->modulus, field->points, field->memo.graph, item});
    if (proofs->effort == PROVE_NONE ||
        (proofs->effort == PROVE_CHEAP && !is_cheap_to_prove(minimal, field))) {
        proofs->was_skipped = true;
    } else {
        bool proved = vanishes_at(minimal, field, item);
        ASSERT(proved);
    }
}

const fmpz_poly_struct *number_field_minimal_polynomial(number_field *field, formula item,
                                                        proof_policy *proofs) {
    for (const known_polynomial *known = field->known; known != NULL; known = known->next)
        if (known->item == item)
            return known->poly;
    ASSERT(fmpz_poly_degree(field->modulus) > 1);
    known_polynomial *found = flint_malloc(sizeof *found);
    *found = (known_polynomial){.item = item, .next = field->known};
    field->known = found;
    fmpz_poly_init(found->poly);
    find_minimal_polynomial(found->poly, field, item, proofs);
    return found->poly;
}
