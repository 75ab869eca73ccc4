#include "solver/presolve/factorable.h"

#include "solver/base/memory.h"
#include "solver/presolve/definitions.h"
#include "solver/presolve/squares.h"
#include "solver/presolve/written.h"

/* A function with brackets is also multiplied out if that gives at most this many terms. */
enum { SHORT_EXPANSION = 24 };

/* What is asked of every form of one function. */
typedef struct {
    graph *g;
    unsigned ends;
    int minuend;         /* a variable from which the function is subtracted, or NO_NODE */
    node_multiple value; /* of the last form */
} requirement;

static void require(requirement *r, const sparse_poly *function, bool is_relaxed) {
    sparse_poly form = {0};
    fmpq_t number;
    fmpq_init(number);
    fmpq_set_si(number, r->minuend == NO_NODE ? 1 : -1, 1);
    sparse_append_multiple(&form, number, function);
    if (r->minuend != NO_NODE)
        sparse_append_variable(&form, NULL, r->minuend);
    sparse_normalise(&form);
    if (r->minuend != NO_NODE)
        graph_require(r->g, &form, NEEDS_BOTH, false);
    if (!sparse_is_constant(&form)) {
        sparse_constant_term(number, &form);
        r->value = (node_multiple){graph_require(r->g, &form, r->ends, is_relaxed),
                                   form.terms[form.terms[0].count == 0].enclosure,
                                   interval_from_fraction(number)};
    }
    fmpq_clear(number);
    sparse_clear(&form);
}

static void require_expanded(requirement *r, const sparse_poly *poly) {
    sparse_poly form = {0};
    graph_append_expanded(&form, r->g, poly);
    require(r, &form, true);
    sparse_clear(&form);
}

/* Whether it multiplies a sum of at least `operands` nodes. */
static bool has_bracket(const graph *g, int v, int operands) {
    const graph_node *node = g->nodes + v;
    if (node->kind == NODE_SUM)
        return node->sum.length - (node->sum.terms[0].count == 0) >= operands;
    return node->kind != NODE_VARIABLE &&
           (has_bracket(g, node->left, operands) || has_bracket(g, node->right, operands));
}

static bool form_has_bracket(const graph *g, const sparse_poly *form, int operands) {
    for (int t = 0; form != NULL && t < form->length; t++)
        if (sum_operand(form, t) != NO_NODE && has_bracket(g, sum_operand(form, t), operands))
            return true;
    return false;
}

static void require_quadratic(requirement *r, const sparse_poly *poly, const sparse_poly *written) {
    sparse_poly completed = {0}, squares = {0};
    append_as_squares(&completed, r->g, poly, true);
    require(r, &completed, false);
    block_census blocks = append_as_squares(&squares, r->g, poly, false);
    /* Tangents of squares are exact in the limit. Their secants are good only for a single one. */
    bool from_below = r->ends == NEEDS_BOTH || r->minuend != NO_NODE;
    bool from_above = r->minuend == NO_NODE;
    bool has_tangents = (from_below && blocks.convex > 0) || (from_above && blocks.concave > 0);
    bool has_poor_secants =
        (from_below && blocks.concave_rank > 1) || (from_above && blocks.convex_rank > 1);
    if (has_tangents || !has_poor_secants)
        require(r, &squares, true);
    if (has_poor_secants)
        require_expanded(r, poly);
    if (form_has_bracket(r->g, written, 2))
        require(r, written, has_poor_secants || blocks.indefinite > 0);
    sparse_clear(&completed);
    sparse_clear(&squares);
}

/* `written` may be NULL. */
static void require_function(requirement *r, const sparse_poly *poly, const sparse_poly *written) {
    int degree = sparse_degree(poly);
    written = degree > 1 ? written : NULL;
    if (degree == 2) {
        require_quadratic(r, poly, written);
        return;
    }
    bool has_brackets = form_has_bracket(r->g, written, 1);
    if (!has_brackets || poly->length <= SHORT_EXPANSION)
        require_expanded(r, poly);
    if (has_brackets)
        require(r, written, true);
}

static void form_of(sparse_poly *form, factorable *f, written_forms *forms, const fmpq_mpoly_t poly,
                    expr expression) {
    const sparse_poly *written = written_form(forms, expression);
    if (written != NULL) {
        sparse_copy(form, written);
        return;
    }
    sparse_poly expanded = {0};
    sparse_from_mpoly(&expanded, poly, f->source->problem->ring);
    graph_append_expanded(form, &f->g, &expanded);
    sparse_normalise(form);
    sparse_clear(&expanded);
}

/* A node that is a multiple of the polynomial, or NO_NODE for a constant. */
static int node_of(factorable *f, written_forms *forms, const fmpq_mpoly_t poly, expr expression,
                   bool is_nonzero) {
    sparse_poly form = {0};
    fmpq_t scale;
    fmpq_init(scale);
    form_of(&form, f, forms, poly, expression);
    int node = sparse_is_constant(&form) ? NO_NODE : graph_sum(&f->g, scale, &form);
    if (node != NO_NODE)
        f->g.nodes[node].is_nonzero |= is_nonzero;
    fmpq_clear(scale);
    sparse_clear(&form);
    return node;
}

static int describe_added(factorable *f, written_forms *forms, int variable) {
    const added_variable *added = program_definition(f->source, variable);
    return added->kind == ADDED_QUOTIENT
               ? node_of(f, forms, added->divisor, added->written_divisor, true)
               : node_of(f, forms, added->argument, added->written_argument, false);
}

/* Keeps the divisor or the argument whole, so that the variable is bounded as a function of it. */
static void require_definition(requirement *r, factorable *f, written_forms *forms,
                               const program_row *row) {
    const added_variable *added = program_definition(f->source, row->defines);
    sparse_poly form = {0}, part = {0};
    fmpq_t scale;
    fmpq_init(scale);
    if (added->kind == ADDED_QUOTIENT) {
        form_of(&part, f, forms, added->divisor, added->written_divisor);
        int divisor = graph_sum(&f->g, scale, &part);
        sparse_append_variable(&form, scale, graph_product(&f->g, row->defines, divisor));
    } else {
        sparse_append_variable(&form, NULL, graph_power(&f->g, row->defines, (int)added->index));
    }
    sparse_clear(&part);
    form_of(&part, f, forms, added->argument, added->written_argument);
    sparse_subtract(&form, &part);
    if (sparse_degree(&row->poly) <= 2)
        require_function(r, &row->poly, NULL);
    require(r, &form, true);
    fmpq_clear(scale);
    sparse_clear(&form);
    sparse_clear(&part);
}

static node_multiple require_row(factorable *f, written_forms *forms, const program_row *row) {
    requirement r = {
        .g = &f->g, .ends = row->is_equation ? NEEDS_BOTH : NEEDS_LOW, .minuend = NO_NODE};
    sparse_poly cleared = {0};
    r.value = (node_multiple){0, interval_point(0), WHOLE_LINE};
    if (clear_denominators(&cleared, f->source, row))
        require_function(&r, &cleared, NULL);
    sparse_clear(&cleared);
    if (row->defines != NO_VARIABLE && f->argument_nodes[row->defines] != NO_NODE)
        require_definition(&r, f, forms, row);
    else
        require_function(&r, &row->poly, written_form(forms, row->written));
    return r.value;
}

static void mark_open_conditions(factorable *f, written_forms *forms) {
    const critd_problem *problem = f->source->problem;
    for (slong i = 0; i < problem->nonzero.length; i++)
        node_of(f, forms, problem->nonzero.items + i, EXPR_NONE, true);
    for (slong i = 0; i < problem->constraints.length; i++)
        if (problem->details[i].is_strict)
            node_of(f, forms, problem->constraints.items + i, problem->details[i].written, true);
}

void factorable_init(factorable *f, const program *source) {
    const critd_problem *problem = source->problem;
    int n = source->variable_count;
    *f = (factorable){.source = source,
                      .objective = n,
                      .rows = array_new(source->row_count, sizeof *f->rows),
                      .argument_nodes = array_new(n, sizeof(int))};
    graph_init(&f->g, n + 1);
    written_forms forms;
    written_init(&forms, &problem->written, &f->g);
    for (int j = 0; j < n; j++) {
        f->g.nodes[j].is_integer = problem->is_integer[j];
        for (int side = LOW_END; side <= HIGH_END; side++)
            if (source->bounds[j].has_end[side])
                graph_restrict(&f->g, j, side, source->bounds[j].end + side);
        f->argument_nodes[j] =
            program_definition(source, j) != NULL ? describe_added(f, &forms, j) : NO_NODE;
    }
    for (int i = 0; i < source->row_count; i++)
        f->rows[i] = require_row(f, &forms, source->rows + i);
    require_function(&(requirement){.g = &f->g, .ends = NEEDS_LOW, .minuend = n},
                     &source->objective, written_form(&forms, problem->written_objective));
    mark_open_conditions(f, &forms);
    written_clear(&forms);
}

void factorable_clear(factorable *f) {
    graph_clear(&f->g);
    flint_free(f->rows);
    flint_free(f->argument_nodes);
}
