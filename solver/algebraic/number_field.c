#include "solver/algebraic/number_field.h"

#include "solver/algebraic/evaluation.h"
#include "solver/algebraic/residue.h"
#include "solver/multimodular/verified_reconstruction.h"
#include "solver/poly/squarefree.h"

typedef struct annihilator {
    formula item;
    fmpz_poly_t poly;
    struct annihilator *next;
} annihilator;

struct number_field {
    const parametrization *points;
    fmpz_poly_t modulus;
    fmpq_poly_t one;    /* m' */
    fmpq_t denominator; /* the parametrization's, at the root, if that is rational */
    residue_ring *filter;
    evaluation memo;
    annihilator *annihilators;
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

static void evaluate_at_rational_root(fmpq_t value, const fmpz_poly_t poly,
                                      const fmpz_poly_t linear) {
    fmpq_t root;
    fmpq_init(root);
    fmpq_set_fmpz_frac(root, linear->coeffs, linear->coeffs + 1);
    fmpq_neg(root, root);
    if (fmpz_is_one(fmpq_denref(root))) {
        fmpq_one(value);
        fmpz_poly_evaluate_fmpz(fmpq_numref(value), poly, fmpq_numref(root));
    } else {
        fmpz_poly_evaluate_fmpq(value, poly, root);
    }
    fmpq_clear(root);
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
    else
        reconstruct_polynomial(result, &(modular_task){quotient_image, verify_quotient, &task});
    fmpq_poly_clear(product);
}

static void rational_coordinate(fmpq_poly_t value, slong variable, const number_field *field) {
    fmpq_t quotient;
    fmpq_init(quotient);
    evaluate_at_rational_root(quotient, field->points->numerators + variable, field->modulus);
    fmpq_div(quotient, quotient, field->denominator);
    fmpq_poly_scalar_mul_fmpq(value, field->one, quotient);
    fmpq_clear(quotient);
}

static void coordinate(fmpq_poly_t value, slong variable, const number_field *field) {
    if (fmpz_poly_degree(field->modulus) == 1) {
        rational_coordinate(value, variable, field);
        return;
    }
    fmpq_poly_t denominator;
    fmpq_poly_init(denominator);
    fmpq_poly_set_fmpz_poly(denominator, field->points->denominator);
    fmpq_poly_set_fmpz_poly(value, field->points->numerators + variable);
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
    const number_field *field = context;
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
    fmpq_init(field->denominator);
    if (fmpz_poly_degree(factor) == 1)
        evaluate_at_rational_root(field->denominator, points->denominator, factor);
    else
        field->filter = residue_ring_new(n_nextprime(UWORD(1) << 24, 1), factor, points, graph);
    return field;
}

void number_field_free(number_field *field) {
    if (field == NULL)
        return;
    while (field->annihilators != NULL) {
        annihilator *first = field->annihilators;
        field->annihilators = first->next;
        fmpz_poly_clear(first->poly);
        flint_free(first);
    }
    evaluation_clear(&field->memo);
    residue_ring_free(field->filter);
    fmpz_poly_clear(field->modulus);
    fmpq_poly_clear(field->one);
    fmpq_clear(field->denominator);
    flint_free(field);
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
           residue_degree_exceeds(field->filter, item, degree);
}

typedef struct {
    const number_field *field;
    const fmpq_poly_struct *element;
} element_in_field;

/* From the traces of the powers. The trace of N / m' is N's top coefficient over m's. */
static bool characteristic_image(nmod_poly_t image, const void *context) {
    const element_in_field *task = context;
    slong degree = fmpz_poly_degree(task->field->modulus);
    nmod_poly_t modulus;
    nmod_poly_t plain;
    nmod_poly_t power;
    nmod_poly_init_mod(modulus, image->mod);
    nmod_poly_init_mod(plain, image->mod);
    nmod_poly_init_mod(power, image->mod);
    division quotient = {task->field->modulus, task->element, task->field->one};
    bool defined = divide_modulo(plain, modulus, &quotient);
    if (defined) {
        nmod_poly_make_monic(modulus, modulus);
        nmod_poly_derivative(power, modulus);
        for (slong j = 0; j <= degree; j++) {
            nmod_poly_set_coeff_ui(image, j, nmod_poly_get_coeff_ui(power, degree - 1));
            nmod_poly_mulmod(power, power, plain, modulus);
        }
        nmod_poly_power_sums_to_poly(image, image);
    }
    nmod_poly_clear(modulus);
    nmod_poly_clear(plain);
    nmod_poly_clear(power);
    return defined;
}

/* By Horner's rule, whose partial sums are algebraic integers and so stay short. */
static bool verify_vanishing(const fmpq_poly_t guess, const void *context) {
    const element_in_field *task = context;
    fmpz_poly_t minimal;
    fmpq_poly_t sum;
    fmpz_poly_init(minimal);
    fmpq_poly_init(sum);
    squarefree_part(minimal, guess);
    for (slong j = fmpz_poly_degree(minimal); j >= 0; j--) {
        multiply_divide(sum, sum, task->element, task->field->one, task->field);
        add_multiple(sum, task->field->one, minimal->coeffs + j);
    }
    bool vanishes = fmpq_poly_is_zero(sum);
    fmpz_poly_clear(minimal);
    fmpq_poly_clear(sum);
    return vanishes;
}

const fmpz_poly_struct *number_field_annihilator(number_field *field, formula item) {
    for (const annihilator *known = field->annihilators; known != NULL; known = known->next)
        if (known->item == item)
            return known->poly;
    element_in_field task = {field, evaluation_get(&field->memo, item)};
    fmpq_poly_t characteristic;
    fmpq_poly_init(characteristic);
    reconstruct_polynomial(characteristic,
                           &(modular_task){characteristic_image, verify_vanishing, &task});
    annihilator *found = flint_malloc(sizeof *found);
    *found = (annihilator){.item = item, .next = field->annihilators};
    field->annihilators = found;
    fmpz_poly_init(found->poly);
    squarefree_part(found->poly, characteristic);
    fmpq_poly_clear(characteristic);
    return found->poly;
}
