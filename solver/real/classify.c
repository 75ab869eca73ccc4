/* With independent gradients, the objective falls along some feasible arc if a tight inequality
 * has a negative multiplier, or if the Lagrangian's Hessian is negative on a feasible direction
 * that keeps every constraint with a nonzero multiplier tight. It rises in the mirrored cases. */
#include "solver/real/classify.h"

#include "solver/base/memory.h"
#include "solver/real/decide.h"
#include "solver/real/tangent.h"

enum { NONE = -1 };

typedef struct {
    const local_problem *local;
    const tangent_frame *frame; /* of the equations and every tight inequality */
    formula *hessian;
    bool *is_weak; /* for each constraint: tight, with a zero multiplier */
    slong weak_count;
    bool rises, falls;
} second_order_test;

static formula *lagrangian_hessian(derivatives *table, const formula *multipliers) {
    slong size = table->n * table->n;
    formula *sum = formulas_new(size);
    const formula *objective = derivatives_hessian(table, OBJECTIVE);
    for (slong k = 0; k < size; k++)
        sum[k] = objective[k];
    for (slong i = 0; i < table->problem->constraints.length; i++) {
        if (multipliers[i] == FORMULA_ZERO)
            continue;
        const formula *hessian = derivatives_hessian(table, i);
        for (slong k = 0; k < size; k++)
            sum[k] = formula_sub(&table->graph, sum[k],
                                 formula_mul(&table->graph, multipliers[i], hessian[k]));
    }
    return sum;
}

static void read_multiplier_signs(second_order_test *test, const formula *multipliers) {
    for (slong i = 0; i < test->frame->rank; i++) {
        slong row = test->frame->rows[i];
        if (!test->local->is_tight[row])
            continue;
        int sign = point_sign(test->local->point, multipliers[row]);
        test->rises |= sign > 0;
        test->falls |= sign < 0;
        test->is_weak[row] = sign == 0;
        test->weak_count += sign == 0;
    }
}

/* The Hessian's signs on the tangent space without one weak inequality, or (NONE) without any. */
static form_signs signs_without(const second_order_test *test, slong released) {
    tangent_frame wider;
    frame_init(&wider, test->local->point, test->local->table);
    for (slong i = 0; i < test->frame->rank; i++) {
        slong row = test->frame->rows[i];
        if (released == NONE ? !test->is_weak[row] : row != released)
            frame_add(&wider, row);
    }
    form_signs signs = frame_form_signs(&wider, test->hessian);
    frame_clear(&wider);
    return signs;
}

static void note_feasible_signs(second_order_test *test, form_signs signs) {
    test->rises |= signs.positive;
    test->falls |= signs.negative;
}

/* With one inequality released, a direction or its opposite is feasible, and the Hessian has the
 * same sign on both. With all released, only a definite Hessian proves anything. */
static point_type read_curvature(second_order_test *test) {
    form_signs widest = test->weak_count == 0 ? frame_form_signs(test->frame, test->hessian)
                                              : signs_without(test, NONE);
    if (test->weak_count <= 1) {
        note_feasible_signs(test, widest);
    } else {
        for (slong i = 0; i < test->frame->rank; i++)
            if (test->is_weak[test->frame->rows[i]])
                note_feasible_signs(test, signs_without(test, test->frame->rows[i]));
    }
    if (test->rises && test->falls)
        return POINT_SADDLE;
    if (widest.null || (test->rises ? widest.negative : widest.positive) ||
        test->rises == test->falls)
        return POINT_DEGENERATE;
    return test->rises ? POINT_MINIMUM : POINT_MAXIMUM;
}

static point_type regular_type(const local_problem *local, const tangent_frame *frame,
                               const formula *multipliers) {
    second_order_test test = {.local = local, .frame = frame};
    test.is_weak = array_zeroed(local->table->problem->constraints.length, sizeof(bool));
    read_multiplier_signs(&test, multipliers);
    point_type type = POINT_SADDLE;
    if (!(test.rises && test.falls)) {
        test.hessian = lagrangian_hessian(local->table, multipliers);
        type = read_curvature(&test);
    }
    flint_free(test.hessian);
    flint_free(test.is_weak);
    return type;
}

static bool add_equations(tangent_frame *frame, const local_problem *local) {
    const critd_problem *problem = local->table->problem;
    slong count = 0;
    for (slong i = 0; i < problem->constraints.length; i++) {
        if (problem->is_inequality[i])
            continue;
        count++;
        if (!local->rank_is_known || frame->rank < local->codimension)
            frame_add(frame, i);
    }
    return frame->rank == count || frame->rank == local->codimension;
}

static bool add_tight_inequalities(tangent_frame *frame, const local_problem *local) {
    for (slong i = 0; i < local->table->problem->constraints.length; i++)
        if (local->is_tight[i] && !frame_add(frame, i))
            return false;
    return true;
}

point_type classify_point(formula *multipliers, const local_problem *local) {
    for (slong i = 0; i < local->table->problem->constraints.length; i++)
        multipliers[i] = FORMULA_ZERO;
    tangent_frame frame;
    frame_init(&frame, local->point, local->table);
    bool regular = add_equations(&frame, local);
    bool isolated = frame.rank == local->table->n;
    point_type type = POINT_SINGULAR;
    if (regular && (isolated || add_tight_inequalities(&frame, local))) {
        frame_multipliers(multipliers, &frame);
        type = isolated ? POINT_ISOLATED : regular_type(local, &frame, multipliers);
    }
    frame_clear(&frame);
    return type;
}
