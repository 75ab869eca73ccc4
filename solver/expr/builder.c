#include "solver/expr/builder.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "solver/base/memory.h"

typedef struct {
    expr node;
    fmpq weight; /* in a sum */
} part;

/* The constant plus the weighted parts, or the constant times the parts; so a number if it has no
 * part. It becomes a node only once it is complete. */
typedef struct {
    bool is_product;
    fmpq_t constant;
    part *parts;
    size_t count, capacity;
} open_value;

struct expr_builder {
    expr_graph *graph;
    open_value *stack;
    size_t length, capacity;
    expr *slots; /* a hash table of the nodes, each plus one */
    size_t slot_count;
};

expr_builder *expr_builder_new(expr_graph *graph) {
    expr_builder *builder = array_zeroed(1, sizeof *builder);
    builder->graph = graph;
    return builder;
}

void expr_builder_free(expr_builder *builder) {
    if (builder == NULL)
        return;
    while (builder->length > 0)
        expr_drop(builder);
    flint_free(builder->stack);
    flint_free(builder->slots);
    flint_free(builder);
}

static size_t mix(size_t hash, size_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

static size_t mix_number(size_t hash, const fmpq *number) {
    const ulong modulus = 4294967291U;
    return mix(mix(hash, fmpz_fdiv_ui(fmpq_numref(number), modulus)),
               fmpz_fdiv_ui(fmpq_denref(number), modulus));
}

static size_t node_hash(const expr_node *node) {
    size_t hash = mix_number(mix(mix(1, node->kind), node->index), node->constant);
    for (slong i = 0; i < node->count; i++) {
        hash = mix(hash, node->operands[i]);
        if (node->weights != NULL)
            hash = mix_number(hash, node->weights + i);
    }
    return hash;
}

static bool nodes_equal(const expr_node *one, const expr_node *other) {
    bool equal = one->kind == other->kind && one->index == other->index &&
                 one->count == other->count && fmpq_equal(one->constant, other->constant);
    for (slong i = 0; equal && i < one->count; i++)
        equal = one->operands[i] == other->operands[i] &&
                (one->weights == NULL || fmpq_equal(one->weights + i, other->weights + i));
    return equal;
}

static expr *slot_of(const expr_builder *builder, expr wanted) {
    const expr_node *nodes = builder->graph->nodes;
    size_t slot = node_hash(nodes + wanted) % builder->slot_count;
    while (builder->slots[slot] != 0 &&
           !nodes_equal(nodes + builder->slots[slot] - 1, nodes + wanted))
        slot = (slot + 1) % builder->slot_count;
    return builder->slots + slot;
}

/* Removes the graph's last node if an earlier one equals it. */
static expr share(expr_builder *builder, expr last) {
    if (2 * (size_t)last >= builder->slot_count) {
        flint_free(builder->slots);
        builder->slot_count = 4 * last + 64;
        builder->slots = array_zeroed(builder->slot_count, sizeof *builder->slots);
        for (expr i = 0; i < last; i++)
            *slot_of(builder, i) = i + 1;
    }
    expr *slot = slot_of(builder, last);
    if (*slot == 0)
        *slot = last + 1;
    else
        expr_graph_remove_last(builder->graph);
    return *slot - 1;
}

static expr power_node(expr_builder *builder, expr base, slong exponent) {
    if (exponent == 1)
        return base;
    expr power = expr_graph_append(builder->graph, EXPR_POWER, 1);
    builder->graph->nodes[power].operands[0] = base;
    builder->graph->nodes[power].index = exponent;
    return share(builder, power);
}

static part *append_part(open_value *value, expr node) {
    value->parts = array_reserve(value->parts, &value->capacity, value->count + 1, sizeof(part));
    value->parts[value->count] = (part){node, {1, 1}};
    return value->parts + value->count++;
}

static void remove_parts(open_value *value) {
    while (value->count > 0)
        fmpq_clear(&value->parts[--value->count].weight);
}

static int compare_parts(const void *one, const void *other) {
    expr first = ((const part *)one)->node, second = ((const part *)other)->node;
    return (first > second) - (first < second);
}

/* Leaves each node once, with the sum of its weights: in a product, with its exponent. */
static void combine_parts(open_value *value) {
    if (value->count < 2)
        return;
    qsort(value->parts, value->count, sizeof(part), compare_parts);
    size_t last = 0;
    for (size_t i = 1; i < value->count; i++) {
        part *next = value->parts + i, *kept = value->parts + last;
        if (next->node == kept->node) {
            fmpq_add(&kept->weight, &kept->weight, &next->weight);
            fmpq_clear(&next->weight);
        } else {
            value->parts[++last] = *next;
        }
    }
    value->count = last + 1;
}

/* Takes the parts out of a product. */
static expr product_node(expr_builder *builder, open_value *value) {
    combine_parts(value);
    for (part *next = value->parts; next < value->parts + value->count; next++)
        next->node = power_node(builder, next->node, fmpz_get_si(fmpq_numref(&next->weight)));
    expr product = value->parts[0].node;
    if (value->count > 1) {
        product = expr_graph_append(builder->graph, EXPR_PRODUCT, (slong)value->count);
        for (size_t i = 0; i < value->count; i++)
            builder->graph->nodes[product].operands[i] = value->parts[i].node;
        product = share(builder, product);
    }
    remove_parts(value);
    return product;
}

/* Takes the parts and the constant out of a sum. */
static expr sum_node(expr_builder *builder, open_value *value) {
    combine_parts(value);
    slong count = 0;
    for (size_t i = 0; i < value->count; i++)
        count += !fmpq_is_zero(&value->parts[i].weight);
    expr sum = expr_graph_append(builder->graph, EXPR_SUM, count);
    expr_node *node = builder->graph->nodes + sum;
    fmpq_swap(node->constant, value->constant);
    for (size_t i = value->count; i-- > 0;) {
        if (fmpq_is_zero(&value->parts[i].weight))
            continue;
        node->operands[--count] = value->parts[i].node;
        fmpq_swap(node->weights + count, &value->parts[i].weight);
    }
    remove_parts(value);
    return share(builder, sum);
}

static void make_sum(expr_builder *builder, open_value *value) {
    if (value->is_product && value->count > 0) {
        fmpq_swap(&append_part(value, product_node(builder, value))->weight, value->constant);
        fmpq_zero(value->constant);
    }
    value->is_product = false;
}

static void make_product(expr_builder *builder, open_value *value) {
    if (!value->is_product && value->count == 1 && fmpq_is_zero(value->constant)) {
        fmpq_swap(value->constant, &value->parts[0].weight);
        fmpq_one(&value->parts[0].weight);
    } else if (!value->is_product && value->count > 0) {
        append_part(value, sum_node(builder, value));
        fmpq_one(value->constant);
    }
    value->is_product = true;
}

static open_value *push(expr_builder *builder) {
    builder->stack =
        array_reserve(builder->stack, &builder->capacity, builder->length + 1, sizeof(open_value));
    builder->stack[builder->length] = (open_value){.is_product = true, .constant = {{1, 1}}};
    return builder->stack + builder->length++;
}

static open_value *top_of(const expr_builder *builder) {
    return builder->stack + builder->length - 1;
}

void expr_push_number(expr_builder *builder, const fmpq_t value) {
    if (builder != NULL)
        fmpq_set(push(builder)->constant, value);
}

void expr_push_variable(expr_builder *builder, slong index) {
    if (builder == NULL)
        return;
    expr variable = expr_graph_append(builder->graph, EXPR_VARIABLE, 0);
    builder->graph->nodes[variable].index = index;
    append_part(push(builder), share(builder, variable));
}

static void scale(open_value *value, const fmpq_t factor) {
    fmpq_mul(value->constant, value->constant, factor);
    for (size_t i = 0; !value->is_product && i < value->count; i++)
        fmpq_mul(&value->parts[i].weight, &value->parts[i].weight, factor);
}

void expr_scale(expr_builder *builder, const fmpq_t factor) {
    if (builder != NULL)
        scale(top_of(builder), factor);
}

void expr_negate(expr_builder *builder) {
    expr_scale(builder, &(fmpq){-1, 1});
}

void expr_raise(expr_builder *builder, slong exponent) {
    if (builder == NULL || exponent == 1)
        return;
    open_value *base = top_of(builder);
    if (exponent == 0)
        remove_parts(base);
    make_product(builder, base);
    fmpq_pow_si(base->constant, base->constant, exponent);
    if (base->count > 0)
        append_part(base, power_node(builder, product_node(builder, base), exponent));
}

/* Moves the parts of the top value to the one below, and removes it. */
static void join_parts(expr_builder *builder) {
    open_value *right = top_of(builder);
    for (size_t i = 0; i < right->count; i++)
        fmpq_swap(&append_part(right - 1, right->parts[i].node)->weight, &right->parts[i].weight);
    expr_drop(builder);
}

void expr_add(expr_builder *builder) {
    if (builder == NULL)
        return;
    open_value *right = top_of(builder), *left = right - 1;
    make_sum(builder, left);
    make_sum(builder, right);
    fmpq_add(left->constant, left->constant, right->constant);
    join_parts(builder);
}

void expr_multiply(expr_builder *builder) {
    if (builder == NULL)
        return;
    open_value *right = top_of(builder), *left = right - 1;
    make_product(builder, left);
    make_product(builder, right);
    scale(left, right->constant);
    join_parts(builder);
}

expr expr_pop(expr_builder *builder) {
    if (builder == NULL)
        return EXPR_NONE;
    open_value *top = top_of(builder);
    make_sum(builder, top);
    bool is_node =
        top->count == 1 && fmpq_is_zero(top->constant) && fmpq_is_one(&top->parts[0].weight);
    expr node = is_node ? top->parts[0].node : sum_node(builder, top);
    expr_drop(builder);
    return node;
}

void expr_drop(expr_builder *builder) {
    if (builder == NULL)
        return;
    open_value *top = builder->stack + --builder->length;
    remove_parts(top);
    flint_free(top->parts);
    fmpq_clear(top->constant);
}
