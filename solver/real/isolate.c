/* Descartes' method in the Bernstein basis. The coefficients have thousands of bits, but few of
 * them decide a sign: intervals are halved in doubles, and only one whose signs have drowned in
 * rounding errors is computed afresh from the exact polynomial, at the precision that it needs. */
#include "solver/real/isolate.h"

#include "solver/base/memory.h"
#include "solver/real/bernstein.h"
#include "solver/real/taylor.h"

enum {
    QUARTERS = 4,
    FIRST_PRECISION = 128,
    CLUSTER_DEPTH = 24, /* roots that are not apart by then may form a cluster */
    SECANT_MARGIN = 6,  /* a secant wins about as many bits as a bracket has, less these */
    PARALLEL_DEGREE = 200,
};

/* A quarter of the real line, mapped to [0, 1]: the root is s or 1 / s, for s = ±2^scale t. */
typedef struct {
    bool negative, reciprocal;
    slong scale;
    arb_poly_t poly; /* in t, exact, with no root at 0 */
    slong precision;
    root_list found;
} quarter;

/* The interval from `start` to `start` + 2^-depth. */
typedef struct {
    arf_t start;
    slong depth;
    bernstein form;
} piece;

typedef struct {
    piece *items;
    slong length;
} piece_stack;

static piece *push_piece(piece_stack *stack, slong degree) {
    stack->items = array_resize(stack->items, stack->length + 1, sizeof *stack->items);
    piece *top = stack->items + stack->length++;
    arf_init(top->start);
    top->depth = 0;
    bernstein_init(&top->form, degree);
    return top;
}

static void pop_piece(piece_stack *stack) {
    piece *top = stack->items + --stack->length;
    arf_clear(top->start);
    bernstein_clear(&top->form);
}

static void piece_end(arf_t end, const piece *part) {
    arf_set_si_2exp_si(end, 1, -part->depth);
    arf_add(end, end, part->start, ARF_PREC_EXACT, ARF_RND_DOWN);
}

static polynomial_root *record_root(quarter *side, const arf_t low, const arf_t high,
                                    int sign_after_low) {
    polynomial_root *root = root_list_append(&side->found);
    root->is_real = true;
    root->reciprocal = side->reciprocal;
    root->sign_after_low = sign_after_low;
    arf_mul_2exp_si(root->low, low, side->scale);
    arf_mul_2exp_si(root->high, high, side->scale);
    if (side->negative) {
        arf_swap(root->low, root->high);
        arf_neg(root->low, root->low);
        arf_neg(root->high, root->high);
        root->sign_after_low = -sign_after_low;
    }
    return root;
}

/* Doubles narrow the bracket first, at a fraction of the cost of the same bits in balls. */
static void record_piece(quarter *side, const piece *part, int first_sign) {
    double offset = 0;
    slong depth = bernstein_bisect(&offset, &part->form, first_sign);
    piece narrow = {.depth = part->depth + depth};
    arf_t end;
    arf_init(end);
    arf_init(narrow.start);
    arf_set_d(narrow.start, offset);
    arf_mul_2exp_si(narrow.start, narrow.start, -part->depth);
    arf_add(narrow.start, narrow.start, part->start, ARF_PREC_EXACT, ARF_RND_DOWN);
    piece_end(end, &narrow);
    polynomial_root *root = record_root(side, narrow.start, end, first_sign);
    root->gain = FLINT_MAX(root->gain, depth - SECANT_MARGIN);
    arf_clear(end);
    arf_clear(narrow.start);
}

static int exact_sign(const quarter *side, const arf_t at, bounded_double estimate) {
    int sign = bounded_sign(estimate);
    if (sign != 0)
        return sign;
    arb_t value;
    arb_init(value);
    slong precision = side->precision;
    sign = evaluate_accurately(value, side->poly, at, 2, &precision);
    arb_clear(value);
    return sign;
}

static void recompute_piece(quarter *side, piece *part) {
    slong length = arb_poly_length(side->poly);
    arb_ptr taylor = _arb_vec_init(length);
    taylor_expand(taylor, side->poly, part->start, part->depth, &side->precision);
    bernstein_set(&part->form, taylor);
    _arb_vec_clear(taylor, length);
}

/* The piece's coefficients are stale afterwards. */
static void skip_to_cluster(quarter *side, piece *part) {
    slong depth = part->depth;
    while (zoom_on_cluster(part->start, &part->depth, side->poly, &side->precision)) {
    }
    if (part->depth == depth)
        return;
    bounded_double unknown = {0, 1};
    arf_t end;
    arf_init(end);
    piece_end(end, part);
    part->form.left_sign = exact_sign(side, part->start, unknown);
    part->form.right_sign = exact_sign(side, end, unknown);
    arf_clear(end);
}

/* Replaces the top piece by its halves. */
static void split_top(quarter *side, piece_stack *stack) {
    piece *left = push_piece(stack, arb_poly_degree(side->poly));
    piece *right = left - 1;
    bernstein_split(&left->form, &right->form);
    left->depth = ++right->depth;
    arf_set(left->start, right->start);
    piece_end(right->start, left);
    int middle = exact_sign(side, right->start, right->form.coefficients[0]);
    left->form.left_sign = right->form.left_sign;
    left->form.right_sign = right->form.left_sign = middle;
    if (middle == 0)
        record_root(side, right->start, right->start, 0);
}

/* The point t = 1 is shared by two quarters, so only one of them records it. */
static void push_whole(quarter *side, piece_stack *stack) {
    slong degree = arb_poly_degree(side->poly);
    piece *whole = push_piece(stack, degree);
    arf_t one;
    arf_init(one);
    arf_one(one);
    bernstein_set(&whole->form, side->poly->coeffs);
    whole->form.left_sign = arf_sgn(arb_midref(side->poly->coeffs));
    whole->form.right_sign = exact_sign(side, one, whole->form.coefficients[degree]);
    if (whole->form.right_sign == 0 && !side->reciprocal)
        record_root(side, one, one, 0);
    arf_clear(one);
}

static void search_quarter(quarter *side) {
    piece_stack stack = {0};
    push_whole(side, &stack);
    while (stack.length > 0) {
        piece *top = stack.items + stack.length - 1;
        sign_changes changes = bernstein_sign_changes(&top->form);
        if (changes.least < 2 && changes.most > changes.least) {
            if (top->depth >= CLUSTER_DEPTH)
                skip_to_cluster(side, top);
            recompute_piece(side, top);
            changes = bernstein_sign_changes(&top->form);
        }
        if (changes.most > 1 || changes.most > changes.least) {
            split_top(side, &stack);
            continue;
        }
        if (changes.most == 1)
            record_piece(side, top, changes.first_sign);
        pop_piece(&stack);
    }
    flint_free(stack.items);
}

/* Dividing by a power of t keeps the signs on (0, 1). */
static void map_to_unit_interval(quarter *side, const root_polynomial *polynomial) {
    arb_poly_init(side->poly);
    arb_poly_set(side->poly, side->reciprocal ? polynomial->reversed : polynomial->forward);
    for (slong i = 0; i < arb_poly_length(side->poly); i++) {
        arb_ptr coefficient = side->poly->coeffs + i;
        arb_mul_2exp_si(coefficient, coefficient, i * side->scale);
        if (side->negative && i % 2 == 1)
            arb_neg(coefficient, coefficient);
    }
    arb_poly_shift_right(side->poly, side->poly, arb_poly_valuation(side->poly));
}

static void move_roots(root_list *to, root_list *from) {
    for (slong i = 0; i < from->length; i++) {
        polynomial_root *slot = root_list_append(to);
        polynomial_root blank = *slot;
        *slot = from->items[i];
        from->items[i] = blank;
    }
    root_list_clear(from);
}

void isolate_real_roots(root_list *roots, const root_polynomial *polynomial, int threads) {
    const fmpz *coefficients = polynomial->integer->coeffs;
    slong degree = fmpz_poly_degree(polynomial->integer);
    slong first = fmpz_is_zero(coefficients) ? 1 : 0;
    if (first == 1)
        root_list_append(roots)->is_real = true;
    if (degree <= first)
        return;
    /* The quarters meet near the geometric mean of the roots' sizes. */
    slong scale =
        ((slong)fmpz_bits(coefficients + first) - (slong)fmpz_bits(coefficients + degree)) /
        (degree - first);
    quarter sides[QUARTERS];
#pragma omp parallel for schedule(dynamic) num_threads(threads) if (degree >= PARALLEL_DEGREE)
    for (int i = 0; i < QUARTERS; i++) {
        bool reciprocal = i >= 2;
        sides[i] = (quarter){.negative = i % 2 == 1,
                             .reciprocal = reciprocal,
                             .scale = reciprocal ? -scale : scale,
                             .precision = FIRST_PRECISION};
        map_to_unit_interval(sides + i, polynomial);
        search_quarter(sides + i);
        arb_poly_clear(sides[i].poly);
    }
    for (int i = 0; i < QUARTERS; i++)
        move_roots(roots, &sides[i].found);
}
