#include "solver/algebraic/evaluation.h"

#include "solver/base/memory.h"

typedef struct {
    formula *items;
    slong length, capacity;
} formula_stack;

void evaluation_init(evaluation *memo, const formula_graph *graph, const arithmetic *rules,
                     void *context) {
    *memo = (evaluation){.graph = graph, .rules = rules, .context = context, .round = 1};
}

void evaluation_clear(evaluation *memo) {
    for (slong i = 0; i < memo->capacity; i++) {
        if (memo->values[i] != NULL)
            memo->rules->clear(memo->values[i]);
        flint_free(memo->values[i]);
    }
    flint_free(memo->values);
    flint_free(memo->rounds);
}

void evaluation_reset(evaluation *memo) {
    memo->round++;
}

static void follow_graph(evaluation *memo) {
    slong capacity = memo->graph->capacity;
    if (memo->capacity == capacity)
        return;
    memo->values = array_resize(memo->values, capacity, sizeof *memo->values);
    memo->rounds = array_resize(memo->rounds, capacity, sizeof *memo->rounds);
    for (; memo->capacity < capacity; memo->capacity++) {
        memo->values[memo->capacity] = NULL;
        memo->rounds[memo->capacity] = 0;
    }
}

static void push_if_unknown(formula_stack *stack, const evaluation *memo, formula item) {
    if (memo->rounds[item] == memo->round)
        return;
    if (stack->length == stack->capacity) {
        stack->capacity = 2 * stack->capacity + 64;
        stack->items = array_resize(stack->items, stack->capacity, sizeof *stack->items);
    }
    stack->items[stack->length++] = item;
}

static bool compute(evaluation *memo, formula item) {
    if (memo->rounds[item] == memo->round)
        return true;
    if (memo->values[item] == NULL) {
        memo->values[item] = flint_malloc(memo->rules->value_size);
        memo->rules->init(memo->values[item], memo->context);
    }
    if (!memo->rules->compute(memo->values[item], memo->graph->nodes + item, memo->values,
                              memo->context))
        return false;
    memo->rounds[item] = memo->round;
    return true;
}

const void *evaluation_get(evaluation *memo, formula wanted) {
    follow_graph(memo);
    formula_stack stack = {0};
    push_if_unknown(&stack, memo, wanted);
    bool defined = true;
    while (defined && stack.length > 0) {
        slong height = stack.length;
        const formula_node *node = memo->graph->nodes + stack.items[height - 1];
        for (slong i = 0; i < node->count; i++)
            push_if_unknown(&stack, memo, node->operands[i]);
        if (stack.length == height)
            defined = compute(memo, stack.items[--stack.length]);
    }
    flint_free(stack.items);
    return defined ? memo->values[wanted] : NULL;
}
