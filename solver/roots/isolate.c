/* Descartes' method in the Bernstein basis [BPR06]. The coefficients have thousands of bits, but
 * few of them decide a sign: intervals are halved in doubles, and only one whose signs have drowned
 * in rounding errors is computed afresh in balls, at the precision that it needs. */
#include "solver/roots/isolate.h"

#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/roots/bernstein.h"
#include "solver/roots/taylor.h"

enum {
    QUARTERS = 4,
    FIRST_PRECISION = 128,
    CLUSTER_DEPTH = 24,      /* roots that are not apart by then may form a cluster */
    SECANT_MARGIN = 6,       /* a secant wins about as many bits as a bracket has, less these */
    SEARCH_EVALUATIONS = 10, /* that a piece costs at least */
};

/* A quarter of the real line, mapped to [0, 1]: the root is s or 1 / s, for s = ±2^scale t. */
typedef struct {
    bool negative, reciprocal;
    slong scale;
    arb_poly_t poly; /* in t, exact, with no root at 0 */
    slong precision; /* the highest that a search has needed */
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

/* The search of one piece, as far as doubles take it. Searches of a round share nothing that
 * changes, so they can run on threads and end as they would on one. */
typedef struct {
    quarter *side;
    slong precision;
    piece_stack open;    /* at first the one piece, or none for the whole quarter */
    piece_stack drowned; /* for the next round */
    local_expansion local;
    root_list found;
} search;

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

static polynomial_root *record_root(search *self, const arf_t low, const arf_t high,
                                    int sign_after_low) {
    const quarter *side = self->side;
    polynomial_root *root = root_list_append(&self->found);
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
static void record_piece(search *self, const piece *part, int first_sign) {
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
    polynomial_root *root = record_root(self, narrow.start, end, first_sign);
    root->gain = FLINT_MAX(root->gain, depth - SECANT_MARGIN);
    arf_clear(end);
    arf_clear(narrow.start);
}

static int exact_sign(const search *self, const arf_t at, bounded_double estimate) {
    int sign = bounded_sign(estimate);
    if (sign != 0)
        return sign;
    arb_t value;
    arb_init(value);
    slong precision = self->precision;
    sign = evaluate_accurately(value, self->side->poly, at, 2, &precision);
    arb_clear(value);
    return sign;
}

/* The piece's coefficients are stale afterwards. */
static void skip_to_cluster(search *self, piece *part) {
    slong depth = part->depth;
    while (zoom_on_cluster(part->start, &part->depth, self->side->poly, &self->precision)) {
    }
    if (part->depth == depth)
        return;
    bounded_double unknown = {0, 1};
    arf_t end;
    arf_init(end);
    piece_end(end, part);
    part->form.left_sign = exact_sign(self, part->start, unknown);
    part->form.right_sign = exact_sign(self, end, unknown);
    arf_clear(end);
}

static void recompute_piece(search *self, piece *part) {
    if (expand_within(&part->form, &self->local, part->start, part->depth))
        return;
    if (part->depth >= CLUSTER_DEPTH)
        skip_to_cluster(self, part);
    expand_afresh(&part->form, &self->local, self->side->poly, part->start, part->depth,
                  &self->precision);
}

/* Replaces the top piece by its halves. */
static void split_top(search *self) {
    piece *left = push_piece(&self->open, arb_poly_degree(self->side->poly));
    piece *right = left - 1;
    bernstein_split(&left->form, &right->form);
    left->depth = ++right->depth;
    arf_set(left->start, right->start);
    piece_end(right->start, left);
    int middle = exact_sign(self, right->start, right->form.coefficients[0]);
    left->form.left_sign = right->form.left_sign;
    left->form.right_sign = right->form.left_sign = middle;
    if (middle == 0)
        record_root(self, right->start, right->start, 0);
}

/* The point t = 1 is shared by two quarters, so only one of them records it. */
static void push_whole(search *self) {
    slong degree = arb_poly_degree(self->side->poly);
    piece *whole = push_piece(&self->open, degree);
    arf_t one;
    arf_init(one);
    arf_one(one);
    bernstein_set(&whole->form, self->side->poly->coeffs);
    whole->form.left_sign = arf_sgn(arb_midref(self->side->poly->coeffs));
    whole->form.right_sign = exact_sign(self, one, whole->form.coefficients[degree]);
    if (whole->form.right_sign == 0 && !self->side->reciprocal)
        record_root(self, one, one, 0);
    arf_clear(one);
}

static void move_top(piece_stack *to, piece_stack *from) {
    to->items = array_resize(to->items, to->length + 1, sizeof *to->items);
    to->items[to->length++] = from->items[--from->length];
}

static void run_search(void *searches, work_piece item) {
    search *self = (search *)searches + item.first;
    bool is_fresh = self->open.length > 0;
    if (is_fresh)
        recompute_piece(self, self->open.items);
    else
        push_whole(self);
    for (; self->open.length > 0; is_fresh = false) {
        piece *top = self->open.items + self->open.length - 1;
        sign_changes changes = bernstein_sign_changes(&top->form);
        if (changes.least < 2 && changes.most > changes.least && !is_fresh) {
            move_top(&self->drowned, &self->open);
        } else if (changes.most > 1 || changes.most > changes.least) {
            split_top(self);
        } else {
            if (changes.most == 1)
                record_piece(self, top, changes.first_sign);
            pop_piece(&self->open);
        }
    }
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

/* Frees the searches, and returns one for each piece that they left. */
static search *next_round(size_t *count, search *done, root_list *roots) {
    size_t left = 0;
    for (search *old = done; old < done + *count; old++) {
        old->side->precision = FLINT_MAX(old->side->precision, old->precision);
        left += old->drowned.length;
    }
    search *next = array_new(left, sizeof *next), *added = next;
    for (search *old = done; old < done + *count; old++) {
        for (; old->drowned.length > 0; added++) {
            *added = (search){.side = old->side, .precision = old->side->precision};
            local_expansion_init(&added->local, &old->local);
            move_top(&added->open, &old->drowned);
        }
        move_roots(roots, &old->found);
        local_expansion_clear(&old->local);
        flint_free(old->open.items);
        flint_free(old->drowned.items);
    }
    flint_free(done);
    *count = left;
    return next;
}

void isolate_real_roots(root_list *roots, const root_polynomial *polynomial) {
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
    search *searches = array_new(QUARTERS, sizeof *searches);
    for (int i = 0; i < QUARTERS; i++) {
        bool reciprocal = i >= 2;
        sides[i] = (quarter){
            .negative = i % 2 == 1, .reciprocal = reciprocal, .scale = reciprocal ? -scale : scale};
        map_to_unit_interval(sides + i, polynomial);
        searches[i] = (search){.side = sides + i, .precision = FIRST_PRECISION};
        local_expansion_init(&searches[i].local, NULL);
    }
    for (size_t count = QUARTERS; count > 0; searches = next_round(&count, searches, roots))
        run_items(threads_for(SEARCH_EVALUATIONS * (double)count * evaluation_cost(polynomial)),
                  count, run_search, searches);
    flint_free(searches);
    for (int i = 0; i < QUARTERS; i++)
        arb_poly_clear(sides[i].poly);
}
