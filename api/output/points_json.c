#include "api/output/points_json.h"

#include "solver/base/memory.h"
#include "solver/points/stated.h"
#include "solver/poly/print.h"

void write_coordinates(json_writer *writer, const critd_problem *problem,
                       const certified_number *coordinates) {
    write_numbers(writer, "coordinates", coordinates, problem->stated_count);
}

void write_image(json_writer *writer, const certified_number *image, slong count) {
    if (image != NULL)
        write_numbers(writer, "image", image, count);
}

void write_value_polynomial(json_writer *writer, const critd_problem *problem,
                            const integer_basis *polynomial) {
    if (!polynomial->present)
        return;
    char **names = array_copy(problem->variables + problem->stated_count - 1,
                              1 + problem->parameter_count, sizeof(char *));
    names[0] = VALUE_NAME;
    fputc('"', writer_value(writer, "value_polynomial"));
    poly_print_mpoly(writer->out, polynomial->elements, names, polynomial->ring, 1);
    fputc('"', writer->out);
    flint_free((void *)names);
}

void write_active(json_writer *writer, const critd_problem *problem, const bool *is_tight) {
    bool *is_active = stated_tightness(problem, is_tight);
    writer_open(writer, "active", '[');
    for (slong i = 0; i < problem->stated_constraints; i++)
        if (is_active[i])
            writer_long(writer, NULL, i);
    writer_close(writer, ']');
    flint_free(is_active);
}

static void write_multipliers(json_writer *writer, const critd_problem *problem,
                              const certified_number *multipliers) {
    if (multipliers == NULL) {
        writer_null(writer, "multipliers");
        return;
    }
    certified_number *zero = numbers_new(1);
    number_set_rational(zero, zero->exact, problem->options.digits);
    const certified_number **stated = stated_multipliers(problem, multipliers, zero);
    writer_open(writer, "multipliers", '[');
    for (slong i = 0; i < problem->stated_constraints; i++)
        write_number(writer, NULL, stated[i]);
    writer_close(writer, ']');
    flint_free((void *)stated);
    numbers_free(zero, 1);
}

static void write_extreme(json_writer *writer, const char *key, const extreme *found,
                          const real_point_list *points) {
    if (found->count == 0) {
        writer_null(writer, key);
        return;
    }
    writer_open(writer, key, '{');
    write_algebraic_number(writer, "value", points->items[found->first].value,
                           found->minimal_polynomial);
    writer_open(writer, "points", '[');
    for (slong i = 0; i < found->count; i++)
        writer_long(writer, NULL, found->first + i);
    writer_close(writer, ']');
    if (found->is_global)
        writer_bool(writer, "global", true);
    else
        writer_null(writer, "global");
    writer_string(writer, "reason", found->reason);
    writer_close(writer, '}');
}

void write_extremes(json_writer *writer, const critd_solution *solution) {
    write_extreme(writer, "lowest", &solution->lowest, &solution->real_points);
    write_extreme(writer, "highest", &solution->highest, &solution->real_points);
}

void write_real_points(json_writer *writer, const critd_problem *problem,
                       const real_point_list *points) {
    writer_open(writer, "real_points", '[');
    for (slong i = 0; i < points->length; i++) {
        const real_point *point = points->items + i;
        writer_open(writer, NULL, '{');
        write_coordinates(writer, problem, point->coordinates);
        write_image(writer, point->image, points->image_count);
        write_number(writer, "value", point->value);
        writer_long(writer, "multiplicity", point->multiplicity);
        writer_string(writer, "type", point_type_name(point->type));
        if (point->local == LOCAL_UNKNOWN)
            writer_null(writer, "local");
        else
            writer_string(writer, "local", local_type_name(point->local));
        write_multipliers(writer, problem, point->multipliers);
        write_active(writer, problem, point->is_tight);
        writer_close(writer, '}');
    }
    writer_close(writer, ']');
}

static void write_complex_number(json_writer *writer, const char *key,
                                 const certified_number parts[2]) {
    writer_open(writer, key, '{');
    write_number(writer, "re", parts);
    write_number(writer, "im", parts + 1);
    writer_close(writer, '}');
}

void write_complex_points(json_writer *writer, const critd_problem *problem,
                          const complex_point_list *points) {
    writer_open(writer, "complex_points", '[');
    for (slong i = 0; i < points->length; i++) {
        const complex_point *point = points->items + i;
        writer_open(writer, NULL, '{');
        writer_open(writer, "coordinates", '[');
        for (slong j = 0; j < problem->stated_count; j++)
            write_complex_number(writer, NULL, point->coordinates + 2 * j);
        writer_close(writer, ']');
        write_complex_number(writer, "value", point->value);
        writer_long(writer, "multiplicity", point->multiplicity);
        writer_bool(writer, "real", point->is_real);
        writer_close(writer, '}');
    }
    writer_close(writer, ']');
}

void write_active_sets(json_writer *writer, const critd_problem *problem,
                       const active_set_list *sets) {
    writer_open(writer, "active_sets", '[');
    for (slong i = 0; i < sets->length; i++) {
        const active_set *set = sets->items + i;
        writer_open(writer, NULL, '{');
        bool *is_tight = array_zeroed(problem->constraints.length, sizeof *is_tight);
        for (slong j = 0; j < set->size; j++)
            is_tight[set->members[j]] = true;
        write_active(writer, problem, is_tight);
        flint_free(is_tight);
        writer_long(writer, "dimension", set->answer->dimension);
        writer_fmpz(writer, "degree", set->answer->degree);
        writer_bool(writer, "infeasible", set->is_infeasible);
        writer_close(writer, '}');
    }
    writer_close(writer, ']');
}
