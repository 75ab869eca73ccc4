#include "solver/points/complex_points.h"

#include "solver/algebraic/boxes.h"
#include "solver/algebraic/decide.h"
#include "solver/base/memory.h"

typedef struct {
    complex_point_list *list;
    point_set *set;
} collector;

static void complex_number(certified_number parts[2], algebraic_point *point, formula item,
                           slong digits) {
    fmpq_t value;
    fmpq_init(value);
    number_set_rational(parts + 1, value, digits);
    if (point->root->is_real)
        point_number(parts, point, item, digits);
    else if (point_rational(value, point, item))
        number_set_rational(parts, value, digits);
    else
        while (!number_set_complex(parts, point_ball(point, item), digits))
            point_refine(point);
    fmpq_clear(value);
}

static const certified_number *enclose_coordinates(void *context, slong index, slong digits) {
    const collector *state = context;
    certified_number *box = state->list->items[index].coordinates;
    for (slong i = 0; i < state->list->variable_count; i++)
        complex_number(box + 2 * i, state->set->points + index, formula_variable(i), digits);
    return box;
}

void find_complex_points(complex_point_list *list, const critd_problem *problem,
                         const parametrization *source) {
    slong n = source->variable_count;
    slong digits = problem->options.digits;
    formula_graph graph;
    formula_graph_init(&graph, problem->ring);
    formula objective = formula_polynomial(&graph, problem->objective);
    point_set_options options = {.with_non_real = true, .digits = digits};
    point_set *set = point_set_new(source, &graph, options);
    *list = (complex_point_list){.present = true, .length = set->length, .variable_count = n};
    list->items = array_new(set->length, sizeof *list->items);
    for (slong i = 0; i < set->length; i++) {
        list->items[i] = (complex_point){.coordinates = numbers_new(2 * n),
                                         .value = numbers_new(2),
                                         .multiplicity = point_multiplicity(set->points + i),
                                         .is_real = set->points[i].root->is_real};
        complex_number(list->items[i].value, set->points + i, objective, digits);
    }
    enclose_apart(&(box_task){.count = set->length,
                              .sides = 2 * n,
                              .digits = digits,
                              .enclose = enclose_coordinates,
                              .context = &(collector){list, set}});
    point_set_free(set);
    formula_graph_clear(&graph);
}
