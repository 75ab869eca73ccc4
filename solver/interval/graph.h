/* A problem in factorable form [McCormick76]: every subexpression is a node,
 * made once, with the range that the problem states for it. A box gives each node an interval. */
#ifndef CRITD_SOLVER_INTERVAL_GRAPH_H
#define CRITD_SOLVER_INTERVAL_GRAPH_H

#include "solver/interval/sparse.h"

typedef enum { NODE_VARIABLE, NODE_SUM, NODE_PRODUCT, NODE_POWER } node_kind;

enum { NO_NODE = -1 };

/* Which ends of a node's range the relaxation has to enforce, as bits. */
enum { NEEDS_LOW = 1 << LOW_END, NEEDS_HIGH = 1 << HIGH_END, NEEDS_BOTH = NEEDS_LOW | NEEDS_HIGH };

/* Its operands come before it. */
typedef struct {
    node_kind kind;
    int left, right; /* of a product; a power has its base as both */
    int exponent;
    sparse_poly sum; /* linear in nodes that are no sums; shared ones start with weight 1 */
    exact_range stated;
    interval enclosure; /* of `stated` */
    double unit;        /* a size below which it counts as small */
    bool is_integer;
    bool is_nonzero;
    bool is_linear;     /* in the variables */
    bool is_redundant;  /* made for the relaxation alone, so propagation passes it by */
    unsigned estimates; /* NEEDS_LOW: the relaxation bounds it from below; 0: it leaves it out */
    unsigned enforced;  /* the same for the ends of the range of a sum */
    int next_in_bucket;
} graph_node;

/* product = left * right, where `product` is the sum that multiplying out gives. */
typedef struct {
    int product, left, right;
} graph_identity;

enum { GRAPH_BUCKETS = 2048 };

typedef struct {
    graph_node *nodes; /* the variables first */
    int length, variable_count;
    graph_identity *identities;
    int identity_count;
    size_t capacity, identity_capacity;
    int buckets[GRAPH_BUCKETS];
} graph;

void graph_init(graph *g, int variable_count);
void graph_clear(graph *g);

/* An affine form is a normalised sparse_poly of degree at most 1 whose variables are nodes. */

/* The node for which form = scale * node. The form is not constant. */
int graph_sum(graph *g, fmpq_t scale, const sparse_poly *form);
int graph_product(graph *g, int left, int right);
int graph_power(graph *g, int base, int exponent);
/* NO_NODE if it has not been made. */
int graph_find_product(const graph *g, int left, int right);

/* Appends scale * node to an affine form, opening the node if it is a sum. */
void graph_append_node(sparse_poly *form, const graph *g, const fmpq_t scale, int node);
/* Appends a polynomial in the variables to an affine form, with a node for each monomial. */
void graph_append_expanded(sparse_poly *form, graph *g, const sparse_poly *poly);

/* States that the form, which is not constant, is at least zero (NEEDS_LOW), at most zero, or both.
 * Returns the node that bears the range. */
int graph_require(graph *g, const sparse_poly *form, unsigned ends, bool is_relaxed);
void graph_restrict(graph *g, int node, int side, const fmpq_t end);
/* `product` is the affine form that equals left * right. */
void graph_add_identity(graph *g, const sparse_poly *product, int left, int right);

/* From those of the variables. */
void graph_set_units(graph *g, const double *units);

/* Hands `estimates` down from each node to its operands, whose signs the box gives. */
void graph_spread_estimates(graph *g, const interval *box);

static inline int sum_operand(const sparse_poly *sum, int term) {
    return sum->terms[term].count == 0 ? NO_NODE : sparse_factors(sum, term)->variable;
}

#endif
