/* The first- and second-order optimality conditions [NW06]. With independent gradients, the
 * objective falls along some feasible arc if a tight inequality has a negative multiplier, or if
 * the Lagrangian's Hessian is negative on a feasible direction that keeps every constraint with a
 * nonzero multiplier tight. It rises in the mirrored cases. */
#include "solver/points/classify.h"

#include "solver/algebraic/decide.h"
#include "solver/points/copositivity.h"
#include "solver/points/tangent.h"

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

/* Whether some feasible arc is known to lead up, and down. */
typedef struct {
    bool rises, falls;
} escapes;

/* The first-order test. It leaves the feasible directions along which the objective is level: the
 * tangent space, and the inside of each tight inequality whose multiplier is 0. */
static escapes read_multipliers(cone *level, const local_problem *local, const tangent_frame *frame,
                                const formula *multipliers) {
    slong n = local->table->n;
    level->count = level->lines = n - frame->rank;
    for (slong i = 0; i < level->lines * n; i++)
        level->vectors[i] = frame->directions[frame->rank * n + i];
    escapes known = {0};
    for (slong i = 0; i < frame->rank; i++) {
        slong row = frame->rows[i];
        if (!local->is_tight[row])
            continue;
        int sign = point_sign(local->point, multipliers[row]);
        known.rises |= sign > 0;
        known.falls |= sign < 0;
        if (sign == 0)
            frame_inward_direction(level->vectors + n * level->count++, frame, row);
    }
    return known;
}

static point_type read_curvature(const cone *level, const formula *hessian, escapes known) {
    form_verdict upward = known.falls ? FORM_NEGATIVE : copositivity_test(level, hessian, 1);
    if (upward == FORM_POSITIVE)
        return POINT_MINIMUM;
    form_verdict downward = known.rises ? FORM_NEGATIVE : copositivity_test(level, hessian, -1);
    if (downward == FORM_POSITIVE)
        return POINT_MAXIMUM;
    return upward == FORM_NEGATIVE && downward == FORM_NEGATIVE ? POINT_SADDLE : POINT_DEGENERATE;
}

static point_type regular_type(const local_problem *local, const tangent_frame *frame,
                               const formula *multipliers) {
    slong n = local->table->n;
    cone level = {.point = local->point, .table = local->table, .vectors = formulas_new(n * n)};
    escapes known = read_multipliers(&level, local, frame, multipliers);
    formula *hessian = lagrangian_hessian(local->table, multipliers);
    point_type type = read_curvature(&level, hessian, known);
    flint_free(hessian);
    flint_free(level.vectors);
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
