#include "solver/search/enclosure.h"

#include "solver/interval/interval.h"

void verdict_narrow(verdict *result, const verdict *other) {
    if (other->point.coordinates != NULL &&
        (result->point.coordinates == NULL ||
         number_order(other->point.value, result->point.value) < 0)) {
        verdict copy;
        verdict_init_copy(&copy, other);
        verdict_point replaced = result->point;
        result->point = copy.point;
        copy.point = replaced;
        verdict_clear(&copy);
    }
    arf_max(result->lower, result->lower, other->lower);
    arf_min(result->upper, result->upper, other->upper);
    if (result->doubt == NULL)
        result->doubt = other->doubt;
}

bool verdict_meets_gap(verdict *result, double gap) {
    double lower = arf_get_d(result->lower, ARF_RND_FLOOR);
    double upper = arf_get_d(result->upper, ARF_RND_CEIL);
    /* The bounds are rounded outward again when they are written. */
    double allowed = 0.999 * gap * (1 + lesser(fabs(lower), fabs(upper)));
    if (gap <= 0 || result->point.coordinates == NULL || !(add_up(upper, -lower) <= allowed))
        return false;
    verdict_explain(result, "The bounds are within the gap of %g that was asked for.", gap);
    return true;
}
