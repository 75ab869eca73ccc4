/* A perfect matching gives each unknown an equation. The unknowns that can be reached from the
 * polynomial along their equations form a square system of their own. */
#include "solver/verified/subsystem.h"

#include "solver/base/memory.h"
#include "solver/verified/newton.h"

typedef struct {
    const verified_point *point;
    int *equation_of; /* for each variable, or -1 */
    bool *is_reached;
} matching;

static bool augment(matching *m, int equation) {
    const sparse_poly *poly = m->point->system + equation;
    for (int t = 0; t < poly->length; t++)
        for (int k = 0; k < poly->terms[t].count; k++) {
            int j = sparse_factors(poly, t)[k].variable;
            if (m->is_reached[j])
                continue;
            m->is_reached[j] = true;
            if (m->equation_of[j] < 0 || augment(m, m->equation_of[j])) {
                m->equation_of[j] = equation;
                return true;
            }
        }
    return false;
}

static void reach_from(matching *m, const sparse_poly *poly) {
    for (int t = 0; t < poly->length; t++)
        for (int k = 0; k < poly->terms[t].count; k++) {
            int j = sparse_factors(poly, t)[k].variable;
            if (m->is_reached[j] || m->equation_of[j] < 0)
                continue;
            m->is_reached[j] = true;
            reach_from(m, m->point->system + m->equation_of[j]);
        }
}

/* The part's root is the point's if it is alone in a region that holds the point's balls. */
static bool prove_part(verified_point *part, const matching *m) {
    const verified_point *point = m->point;
    part->precision = point->precision;
    _arb_vec_set(part->balls, point->balls, point->count);
    memcpy(part->scales, point->scales, point->count * sizeof *point->scales);
    for (int j = 0; j < point->count; j++) {
        if (!m->is_reached[j]) {
            verified_point_fix(part, j, point->rationals + j);
            continue;
        }
        sparse_copy(part->system + part->size, point->system + m->equation_of[j]);
        part->unknowns[part->size++] = j;
    }
    bool is_same = part->size < point->size && part->size > 0 && newton_prove(part);
    for (int k = 0; k < part->size && is_same; k++)
        is_same = arb_contains(part->region + part->unknowns[k], point->balls + part->unknowns[k]);
    return is_same;
}

verified_point *subsystem_new(const verified_point *point, const sparse_poly *poly) {
    matching m = {point, array_new(point->count, sizeof(int)), array_zeroed(point->count, 1)};
    for (int j = 0; j < point->count; j++)
        m.equation_of[j] = -1;
    bool is_matched = true;
    for (int k = 0; k < point->size && is_matched; k++) {
        is_matched = augment(&m, k);
        memset(m.is_reached, 0, point->count);
    }
    reach_from(&m, poly);
    verified_point *part = array_new(1, sizeof *part);
    verified_point_init(part, point->count);
    if (!is_matched || !prove_part(part, &m)) {
        verified_point_clear(part);
        flint_free(part);
        part = NULL;
    }
    flint_free(m.equation_of);
    flint_free(m.is_reached);
    return part;
}

void subsystem_free(verified_point *part, verified_point *point) {
    if (part == NULL)
        return;
    point->work += part->work;
    verified_point_clear(part);
    flint_free(part);
}
