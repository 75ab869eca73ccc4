#include "solver/verdict/verdict.h"

#include <stdarg.h>
#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

void verdict_init(verdict *result, const critd_problem *problem) {
    *result = (verdict){.variable_count = fmpq_mpoly_ctx_nvars(problem->ring),
                        .constraint_count = problem->constraints.length};
    fmpz_poly_init(result->minimal_polynomial);
    arf_init(result->lower);
    arf_init(result->upper);
    arf_neg_inf(result->lower);
    arf_pos_inf(result->upper);
}

void verdict_init_copy(verdict *result, const verdict *from) {
    *result = *from;
    fmpz_poly_init(result->minimal_polynomial);
    fmpz_poly_set(result->minimal_polynomial, from->minimal_polynomial);
    arf_init(result->lower);
    arf_init(result->upper);
    arf_set(result->lower, from->lower);
    arf_set(result->upper, from->upper);
    result->value = numbers_copy(from->value, 1);
    if (from->point.coordinates != NULL)
        result->point = (verdict_point){
            numbers_copy(from->point.coordinates, from->variable_count),
            numbers_copy(from->point.value, 1),
            array_copy(from->point.is_tight, from->constraint_count, sizeof(bool)),
            numbers_copy(from->point.image, from->point.image_count), from->point.image_count};
}

void verdict_point_init(verdict_point *point, slong variable_count, slong constraint_count) {
    *point = (verdict_point){.coordinates = numbers_new(variable_count),
                             .value = numbers_new(1),
                             .is_tight = array_zeroed(constraint_count, sizeof(bool))};
}

void verdict_point_clear(verdict_point *point, slong variable_count) {
    numbers_free(point->coordinates, variable_count);
    numbers_free(point->value, 1);
    numbers_free(point->image, point->image_count);
    flint_free(point->is_tight);
}

void verdict_clear(verdict *result) {
    verdict_point_clear(&result->point, result->variable_count);
    numbers_free(result->value, 1);
    fmpz_poly_clear(result->minimal_polynomial);
    arf_clear(result->lower);
    arf_clear(result->upper);
}

verdict_point *verdict_new_point(verdict *result) {
    verdict_point_clear(&result->point, result->variable_count);
    verdict_point_init(&result->point, result->variable_count, result->constraint_count);
    return &result->point;
}

void verdict_settle(verdict *result, verdict_status status, const certified_number *value) {
    ASSERT((value != NULL) == (status == VERDICT_ATTAINED || status == VERDICT_NOT_ATTAINED));
    ASSERT(status != VERDICT_INFEASIBLE || result->point.coordinates == NULL);
    certified_number *copy = numbers_copy(value, 1);
    numbers_free(result->value, 1);
    result->value = copy;
    result->status = status;
    if (copy != NULL) {
        number_bounds(result->lower, result->upper, copy);
    } else if (status != VERDICT_ENCLOSED) {
        (status == VERDICT_UNBOUNDED ? arf_neg_inf : arf_pos_inf)(result->lower);
        arf_set(result->upper, result->lower);
    }
}

void verdict_explain(verdict *result, const char *format, ...) {
    char reason[sizeof result->reason]; /* the old reason may be among the arguments */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    memcpy(result->reason, reason, strlen(reason) + 1);
}

void verdict_bound_by_point(verdict *result) {
    arf_t low, high;
    arf_init(low);
    arf_init(high);
    number_bounds(low, high, result->point.value);
    arf_min(result->upper, result->upper, high);
    arf_clear(low);
    arf_clear(high);
}

void verdict_negate(verdict *result) {
    arf_swap(result->lower, result->upper);
    arf_neg(result->lower, result->lower);
    arf_neg(result->upper, result->upper);
    if (result->value != NULL)
        number_negate(result->value);
    if (result->point.value != NULL)
        number_negate(result->point.value);
    fmpz_poly_struct *minimal = result->minimal_polynomial;
    for (slong i = minimal->length - 2; i >= 0; i -= 2)
        fmpz_neg(minimal->coeffs + i, minimal->coeffs + i);
}

const char *verdict_status_name(verdict_status status) {
    static const char *const names[] = {
        [VERDICT_ENCLOSED] = "enclosed",         [VERDICT_ATTAINED] = "attained",
        [VERDICT_NOT_ATTAINED] = "not_attained", [VERDICT_UNBOUNDED] = "unbounded",
        [VERDICT_INFEASIBLE] = "infeasible",
    };
    return names[status];
}
