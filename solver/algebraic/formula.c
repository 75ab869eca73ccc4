#include "solver/algebraic/formula.h"

#include <stdbool.h>
#include <stdlib.h>

#include "solver/base/memory.h"

enum { FIRST_VARIABLE = FORMULA_ONE + 1, FIRST_CAPACITY = 256, MANY_TERMS = 512 };

typedef enum { NO_OPERATION, ADD, SUBTRACT, MULTIPLY, INVERT } operation_kind;

struct known_operation {
    operation_kind kind;
    formula a, b, result;
};

static struct known_operation *find_slot(const formula_graph *graph, operation_kind kind, formula a,
                                         formula b) {
    const ulong golden = UWORD(0x9E3779B97F4A7C15);
    ulong mask = 2 * graph->capacity - 1;
    ulong at = ((((ulong)a * golden + (ulong)b) * 8 + kind) * golden) >> 32;
    for (;; at++) {
        struct known_operation *slot = graph->known + (at & mask);
        if (slot->kind == NO_OPERATION || (slot->kind == kind && slot->a == a && slot->b == b))
            return slot;
    }
}

/* Every known operation made a node, so the table is never more than half full. */
static void grow(formula_graph *graph) {
    struct known_operation *old = graph->known;
    slong old_slots = 2 * graph->capacity;
    graph->capacity = FLINT_MAX(FIRST_CAPACITY, 2 * graph->capacity);
    graph->nodes = array_resize(graph->nodes, graph->capacity, sizeof *graph->nodes);
    graph->known = array_zeroed(2 * graph->capacity, sizeof *graph->known);
    for (slong i = 0; i < old_slots; i++)
        if (old[i].kind != NO_OPERATION)
            *find_slot(graph, old[i].kind, old[i].a, old[i].b) = old[i];
    flint_free(old);
}

/* The pointer holds until the next node is added. */
static formula_node *add_node(formula_graph *graph, node_kind kind, slong count) {
    if (graph->length == graph->capacity)
        grow(graph);
    formula_node *node = graph->nodes + graph->length++;
    *node = (formula_node){.kind = kind, .count = count};
    if (count > 0)
        node->operands = array_new(count, sizeof *node->operands);
    if (kind == NODE_COMBINATION)
        node->weights = _fmpz_vec_init(count);
    fmpq_init(node->scale);
    fmpq_one(node->scale);
    return node;
}

void formula_graph_init(formula_graph *graph, const fmpq_mpoly_ctx_t ring) {
    *graph = (formula_graph){.ring = ring};
    fmpq_zero(add_node(graph, NODE_CONSTANT, 0)->scale);
    add_node(graph, NODE_CONSTANT, 0);
    for (slong i = 0; i < fmpq_mpoly_ctx_nvars(ring); i++)
        add_node(graph, NODE_VARIABLE, 0)->variable = i;
}

void formula_graph_clear(formula_graph *graph) {
    for (slong i = 0; i < graph->length; i++) {
        formula_node *node = graph->nodes + i;
        if (node->kind == NODE_COMBINATION)
            _fmpz_vec_clear(node->weights, node->count);
        flint_free(node->operands);
        fmpq_clear(node->scale);
    }
    flint_free(graph->nodes);
    flint_free(graph->known);
}

formula formula_variable(slong index) {
    return FIRST_VARIABLE + index;
}

static formula constant(formula_graph *graph, const fmpq_t value) {
    if (fmpq_is_zero(value))
        return FORMULA_ZERO;
    if (fmpq_is_one(value))
        return FORMULA_ONE;
    fmpq_set(add_node(graph, NODE_CONSTANT, 0)->scale, value);
    return graph->length - 1;
}

static formula fold_constants(formula_graph *graph, operation_kind kind, formula a, formula b) {
    const fmpq *x = graph->nodes[a].scale;
    const fmpq *y = graph->nodes[b].scale;
    fmpq_t value;
    fmpq_init(value);
    if (kind == ADD)
        fmpq_add(value, x, y);
    else if (kind == SUBTRACT)
        fmpq_sub(value, x, y);
    else if (kind == MULTIPLY)
        fmpq_mul(value, x, y);
    else
        fmpq_inv(value, x);
    formula result = constant(graph, value);
    fmpq_clear(value);
    return result;
}

static formula add_operation(formula_graph *graph, operation_kind kind, formula a, formula b) {
    if (kind == INVERT) {
        add_node(graph, NODE_INVERSE, 1)->operands[0] = a;
        return graph->length - 1;
    }
    formula_node *node = add_node(graph, kind == MULTIPLY ? NODE_PRODUCT : NODE_COMBINATION, 2);
    node->operands[0] = a;
    node->operands[1] = b;
    if (kind != MULTIPLY) {
        fmpz_one(node->weights);
        fmpz_set_si(node->weights + 1, kind == ADD ? 1 : -1);
    }
    return graph->length - 1;
}

static formula operate(formula_graph *graph, operation_kind kind, formula a, formula b) {
    const struct known_operation *slot = find_slot(graph, kind, a, b);
    if (slot->kind != NO_OPERATION)
        return slot->result;
    bool constants = graph->nodes[a].kind == NODE_CONSTANT && graph->nodes[b].kind == NODE_CONSTANT;
    formula result =
        constants ? fold_constants(graph, kind, a, b) : add_operation(graph, kind, a, b);
    if (result > FORMULA_ONE)
        *find_slot(graph, kind, a, b) = (struct known_operation){kind, a, b, result};
    return result;
}

formula formula_add(formula_graph *graph, formula a, formula b) {
    if (a == FORMULA_ZERO || b == FORMULA_ZERO)
        return a == FORMULA_ZERO ? b : a;
    return operate(graph, ADD, FLINT_MIN(a, b), FLINT_MAX(a, b));
}

formula formula_sub(formula_graph *graph, formula a, formula b) {
    if (b == FORMULA_ZERO)
        return a;
    return a == b ? FORMULA_ZERO : operate(graph, SUBTRACT, a, b);
}

formula formula_mul(formula_graph *graph, formula a, formula b) {
    if (a == FORMULA_ZERO || b == FORMULA_ZERO)
        return FORMULA_ZERO;
    if (a == FORMULA_ONE || b == FORMULA_ONE)
        return a == FORMULA_ONE ? b : a;
    return operate(graph, MULTIPLY, FLINT_MIN(a, b), FLINT_MAX(a, b));
}

formula formula_div(formula_graph *graph, formula a, formula b) {
    if (a == FORMULA_ZERO)
        return FORMULA_ZERO;
    return a == b ? FORMULA_ONE : formula_mul(graph, a, operate(graph, INVERT, b, FORMULA_ZERO));
}

formula formula_dot(formula_graph *graph, const formula *a, const formula *b, slong length) {
    formula sum = FORMULA_ZERO;
    for (slong i = 0; i < length; i++)
        sum = formula_add(graph, sum, formula_mul(graph, a[i], b[i]));
    return sum;
}

formula formula_dot_on(formula_graph *graph, const formula *a, const formula *b,
                       const slong *places, slong count) {
    formula sum = FORMULA_ZERO;
    for (slong i = 0; i < count; i++)
        sum = formula_add(graph, sum, formula_mul(graph, a[places[i]], b[places[i]]));
    return sum;
}

static formula power(formula_graph *graph, formula base, ulong exponent) {
    formula result = FORMULA_ONE;
    for (slong bit = (slong)FLINT_BIT_COUNT(exponent) - 1; bit >= 0; bit--) {
        result = formula_mul(graph, result, result);
        if ((exponent >> bit) & 1)
            result = formula_mul(graph, result, base);
    }
    return result;
}

/* In the variables [first, end). Monomials share their leading factors, so each costs one product.
 */
static formula monomial(formula_graph *graph, const ulong *exponents, slong first, slong end) {
    formula result = FORMULA_ONE;
    for (slong i = first; i < end; i++)
        if (exponents[i] > 0)
            result = formula_mul(graph, result, power(graph, formula_variable(i), exponents[i]));
    return result;
}

typedef struct {
    formula outer, inner; /* the two parts of its monomial */
    slong index;
} split_term;

static int by_outer_part(const void *left, const void *right) {
    const split_term *a = left, *b = right;
    if (a->outer != b->outer)
        return a->outer > b->outer ? 1 : -1;
    return (a->index > b->index) - (a->index < b->index);
}

static formula sum_inner_parts(formula_graph *graph, const fmpq_mpoly_t poly,
                               const split_term *terms, slong count) {
    formula_node *node = add_node(graph, NODE_COMBINATION, count);
    fmpq_set(node->scale, poly->content);
    for (slong i = 0; i < count; i++) {
        node->operands[i] = terms[i].inner;
        fmpz_set(node->weights + i, poly->zpoly->coeffs + terms[i].index);
    }
    return graph->length - 1;
}

/* A long polynomial is one in half the variables whose coefficients are polynomials in the others.
 * That takes far fewer products than one for each term. */
formula formula_polynomial(formula_graph *graph, const fmpq_mpoly_t poly) {
    if (fmpq_mpoly_is_fmpq(poly, graph->ring))
        return constant(graph, poly->content);
    const slong length = fmpq_mpoly_length(poly, graph->ring),
                n = fmpq_mpoly_ctx_nvars(graph->ring);
    const slong outer_count = length >= MANY_TERMS ? n / 2 : 0;
    split_term *terms = array_new(length, sizeof *terms);
    ulong *exponents = array_new(n, sizeof *exponents);
    for (slong i = 0; i < length; i++) {
        fmpq_mpoly_get_term_exp_ui(exponents, poly, i, graph->ring);
        formula outer = monomial(graph, exponents, 0, outer_count);
        terms[i] = (split_term){outer, monomial(graph, exponents, outer_count, n), i};
    }
    qsort(terms, length, sizeof *terms, by_outer_part);
    formula result = FORMULA_ZERO;
    for (slong first = 0, end = 0; first < length; first = end) {
        while (end < length && terms[end].outer == terms[first].outer)
            end++;
        formula inner = sum_inner_parts(graph, poly, terms + first, end - first);
        result = formula_add(graph, result, formula_mul(graph, terms[first].outer, inner));
    }
    flint_free(exponents);
    flint_free(terms);
    return result;
}
