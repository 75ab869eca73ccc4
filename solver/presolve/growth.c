/* Let each unbounded variable have a leading power c x^d, and let r be the largest of these at a
 * point. Every other term is at most a constant times r^w, where w is its weighted degree. If all
 * w <= 1 and r outweighs them once, then so it does for every larger r. */
#include "solver/presolve/growth.h"

#include "solver/base/memory.h"

typedef struct {
    const sparse_poly *poly;
    int sign;
    const interval *box;
    int *leading; /* for each variable its leading term, or -1 */
} growth;

static interval term_range(const growth *g, int t, const interval *box) {
    sparse_poly term = *g->poly;
    term.terms += t;
    term.length = 1;
    return interval_scale(sparse_enclose(&term, box), g->sign);
}

static int leading_exponent(const growth *g, int variable) {
    return sparse_factors(g->poly, g->leading[variable])->exponent;
}

static bool is_outgrown(const growth *g, int t) {
    fmpq_t weight, share;
    fmpq_init(weight);
    fmpq_init(share);
    bool has_leaders = true;
    for (int k = 0; k < g->poly->terms[t].count; k++) {
        sparse_factor factor = sparse_factors(g->poly, t)[k];
        if (g->leading[factor.variable] < 0) {
            has_leaders &= interval_is_bounded(g->box[factor.variable]);
            continue;
        }
        fmpq_set_si(share, factor.exponent, leading_exponent(g, factor.variable));
        fmpq_add(weight, weight, share);
    }
    bool outgrown = has_leaders && fmpq_cmp_ui(weight, 1) <= 0;
    fmpq_clear(weight);
    fmpq_clear(share);
    return outgrown;
}

/* Sets `inner` to a box with the points whose leading powers are at most r, and returns whether the
 * polynomial exceeds the level at all other points. */
static bool exceeds_outside(interval *inner, const growth *g, int variable_count, double r,
                            double level) {
    for (int j = 0; j < variable_count; j++) {
        inner[j] = g->box[j];
        if (g->leading[j] < 0)
            continue;
        interval power = interval_div((interval){-r, r}, g->poly->terms[g->leading[j]].enclosure);
        inner[j] = interval_solve_power(WHOLE_LINE, leading_exponent(g, j), power);
        if (term_range(g, g->leading[j], g->box).low < -r / 2)
            return false;
    }
    double growing = r, constant = -level;
    for (int t = 0; t < g->poly->length; t++) {
        double least = term_range(g, t, g->box).low;
        if (least > -INFINITY)
            constant = add_down(constant, lesser(least, 0));
        else
            growing = add_down(growing, -interval_magnitude(term_range(g, t, inner)));
    }
    return add_down(growing, lesser(constant, 0)) > 0;
}

void bound_by_growth(interval *box, int variable_count, const sparse_poly *poly, int sign,
                     double level) {
    growth g = {poly, sign, box, array_new(variable_count, sizeof(int))};
    for (int j = 0; j < variable_count; j++)
        g.leading[j] = -1;
    bool applies = false;
    for (int t = 0; t < poly->length; t++) { /* powers of one variable come in increasing order */
        int j = poly->terms[t].count == 1 ? sparse_factors(poly, t)->variable : -1;
        if (j >= 0 && !interval_is_bounded(box[j]) && term_range(&g, t, box).low > -INFINITY) {
            g.leading[j] = t;
            applies = true;
        }
    }
    for (int t = 0; t < poly->length && applies; t++)
        applies = term_range(&g, t, box).low > -INFINITY || is_outgrown(&g, t);
    interval *inner = array_new(variable_count, sizeof *inner);
    for (int bits = -60; applies && bits < 600; bits += bits < 100 ? 2 : 50)
        if (exceeds_outside(inner, &g, variable_count, ldexp(1, bits), level)) {
            for (int j = 0; j < variable_count; j++)
                box[j] = interval_meet(box[j], inner[j]);
            break;
        }
    flint_free(inner);
    flint_free(g.leading);
}
