#include "solver/infimum/critical_values.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/sample/sample.h"
#include "solver/sample/variety.h"

typedef struct {
    const critd_problem *problem;
    const semialgebraic_set *set;
    geometry *space;
    formula objective;
    sample_point *points; /* by increasing value, one for each */
    size_t length, capacity;
} value_collector;

static bool insert_by_value(void *context, sample_point point) {
    value_collector *values = context;
    size_t low = 0;
    for (size_t high = values->length; low < high;) {
        size_t middle = (low + high) / 2;
        int order = point_compare(point.at, values->points[middle].at, values->objective);
        if (order == 0)
            return true;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    values->points =
        array_reserve(values->points, &values->capacity, values->length + 1, sizeof point);
    memmove(values->points + low + 1, values->points + low,
            (values->length++ - low) * sizeof point);
    values->points[low] = (sample_point){0};
    sample_hold(values->points + low, point);
    return true;
}

static void collect_finite(value_collector *values, variety *critical) {
    sample_batch *batch = batch_new(&critical->answer.points, values->space);
    for (slong i = 0; i < batch->points->length; i++)
        if (set_allows(values->set, batch_point(batch, i), values->space))
            insert_by_value(values, batch_point(batch, i));
    batch_release(batch);
}

static bool collect_on_face(void *context, const face *found) {
    value_collector *values = context;
    variety critical;
    variety_init(
        &critical, values->space,
        (variety_definition){.equations = found->equations,
                             .nonzero = &values->problem->nonzero,
                             .objective = values->problem->objective,
                             .exclude_singular = values->problem->options.exclude_singular});
    if (critical.dimension == 0)
        collect_finite(values, &critical);
    if (critical.dimension > 0) {
        semialgebraic_set feasible_part = *values->set;
        feasible_part.equations = critical.basis;
        sample_extrema(&feasible_part, values->problem->objective,
                       &(sample_visitor){.take = insert_by_value, .context = values},
                       values->space);
    }
    variety_clear(&critical, values->space);
    return true;
}

static void write_down(critical_value_list *list, const value_collector *values) {
    *list = (critical_value_list){true, array_new(values->length, sizeof *list->items),
                                  (slong)values->length, values->space->n, values->space->doubt};
    for (size_t i = 0; i < values->length; i++) {
        critical_value *item = list->items + i;
        verdict_point_init(&item->point, values->space->n, values->problem->constraints.length);
        sample_describe(&item->point, values->points[i], values->problem, values->space);
        fmpz_poly_init(item->minimal_polynomial);
        if (!item->point.value->is_rational)
            sample_minimal_polynomial(item->minimal_polynomial, values->points[i],
                                      values->objective);
    }
}

bool find_critical_values(critical_value_list *list, const critd_problem *problem,
                          const solver_environment *environment, critd_error *error) {
    geometry space;
    geometry_init(&space, problem->ring, &problem->options, environment);
    semialgebraic_set set;
    set_init(&set, problem);
    value_collector values = {.problem = problem,
                              .set = &set,
                              .space = &space,
                              .objective = formula_polynomial(&space.graph, problem->objective)};
    set_visit_faces(&set, &space, collect_on_face, &values);
    if (space.failed)
        *error = space.error;
    else
        write_down(list, &values);
    for (size_t i = 0; i < values.length; i++)
        sample_release(values.points + i);
    flint_free(values.points);
    set_clear(&set, &space);
    geometry_clear(&space);
    return list->present;
}

void critical_value_list_clear(critical_value_list *list) {
    for (slong i = 0; i < list->length; i++) {
        verdict_point_clear(&list->items[i].point, list->variable_count);
        fmpz_poly_clear(list->items[i].minimal_polynomial);
    }
    flint_free(list->items);
}
