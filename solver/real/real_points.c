#include "solver/real/real_points.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/real/boxes.h"
#include "solver/real/classify.h"
#include "solver/real/decide.h"
#include "solver/real/ranking.h"

typedef struct {
    const real_point_task *task;
    derivatives table;
    real_point_list *list;
    algebraic_point **located; /* beside the list's items */
} collector;

/* Marks the tight inequalities, unless one is violated. Balls get the first look at all of them,
 * since a single violation makes exact work on the others needless. */
static bool is_feasible(bool *is_tight, algebraic_point *point, derivatives *table) {
    const critd_problem *problem = table->problem;
    for (slong i = 0; i < problem->constraints.length; i++)
        if (problem->is_inequality[i] && point_clear_sign(point, derivatives_value(table, i)) < 0)
            return false;
    for (slong i = 0; i < problem->constraints.length; i++) {
        if (!problem->is_inequality[i] || is_tight[i])
            continue;
        int sign = point_sign(point, derivatives_value(table, i));
        if (sign < 0)
            return false;
        is_tight[i] = sign == 0;
    }
    return true;
}

static bool same_point(algebraic_point *a, algebraic_point *b, slong n) {
    if (a->set == b->set)
        return false;
    for (slong i = 0; i < n; i++)
        if (!acb_overlaps(a->coordinates + i, b->coordinates + i))
            return false;
    for (slong i = 0; i < n; i++)
        if (point_compare(a, b, formula_variable(i)) != 0)
            return false;
    return true;
}

static bool is_listed(const collector *state, algebraic_point *point, const bool *is_tight) {
    const real_point_list *list = state->list;
    for (slong i = 0; i < list->length; i++)
        if (memcmp(list->items[i].is_tight, is_tight, list->constraint_count * sizeof(bool)) == 0 &&
            same_point(state->located[i], point, list->variable_count))
            return true;
    return false;
}

static void describe(real_point *entry, collector *state, algebraic_point *point,
                     const point_source *source) {
    const critd_problem *problem = state->task->problem;
    slong count = problem->constraints.length;
    local_problem local = {
        .point = point,
        .table = &state->table,
        .is_tight = entry->is_tight,
        .codimension = state->task->codimension,
        .rank_is_known =
            source->active_count == 0 && !fmpq_mpoly_is_fmpq(problem->objective, problem->ring),
    };
    formula *multipliers = formulas_new(count);
    entry->type = classify_point(multipliers, &local);
    if (entry->type != POINT_SINGULAR) {
        entry->multipliers = numbers_new(count);
        for (slong i = 0; i < count; i++)
            point_number(entry->multipliers + i, point, multipliers[i], problem->options.digits);
    }
    flint_free(multipliers);
    entry->value = numbers_new(1);
    point_number(entry->value, point, derivatives_value(&state->table, OBJECTIVE),
                 problem->options.digits);
    entry->multiplicity = point_multiplicity(point);
    entry->coordinates = numbers_new(state->table.n);
}

static void consider(collector *state, algebraic_point *point, const point_source *source) {
    real_point_list *list = state->list;
    bool *is_tight = array_zeroed(list->constraint_count, sizeof *is_tight);
    for (slong i = 0; i < source->active_count; i++)
        is_tight[source->active[i]] = true;
    if (!is_feasible(is_tight, point, &state->table) || is_listed(state, point, is_tight)) {
        flint_free(is_tight);
        return;
    }
    slong index = list->length++;
    list->items = array_resize(list->items, list->length, sizeof *list->items);
    state->located = array_resize(state->located, list->length, sizeof(algebraic_point *));
    state->located[index] = point;
    list->items[index] = (real_point){.is_tight = is_tight};
    describe(list->items + index, state, point, source);
}

/* Returns the source's points, or NULL if none of them was listed. */
static point_set *collect(collector *state, const point_source *source) {
    point_set_options options = {.digits = state->task->problem->options.digits,
                                 .threads = state->task->threads};
    point_set *set = point_set_new(source->points, &state->table.graph, options);
    slong before = state->list->length;
    for (slong i = 0; i < set->length; i++)
        consider(state, set->points + i, source);
    if (state->list->length > before)
        return set;
    point_set_free(set);
    return NULL;
}

static const certified_number *enclose_coordinates(void *context, slong index, slong digits) {
    const collector *state = context;
    certified_number *box = state->list->items[index].coordinates;
    for (slong i = 0; i < state->table.n; i++)
        point_number(box + i, state->located[index], formula_variable(i), digits);
    return box;
}

void find_real_points(real_point_list *list, const real_point_task *task) {
    const critd_problem *problem = task->problem;
    collector state = {.task = task, .list = list};
    derivatives_init(&state.table, problem);
    *list = (real_point_list){.present = true,
                              .variable_count = state.table.n,
                              .constraint_count = problem->constraints.length};
    point_set **sets = array_zeroed(task->source_count, sizeof(point_set *));
    for (slong i = 0; i < task->source_count; i++)
        sets[i] = collect(&state, task->sources + i);
    enclose_apart(&(box_task){.count = list->length,
                              .sides = state.table.n,
                              .digits = problem->options.digits,
                              .enclose = enclose_coordinates,
                              .context = &state});
    rank_points(list, state.located, &state.table);
    for (slong i = 0; i < task->source_count; i++)
        if (sets[i] != NULL)
            point_set_free(sets[i]);
    flint_free(sets);
    flint_free(state.located);
    derivatives_clear(&state.table);
}
