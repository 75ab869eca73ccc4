#include "api/output/points_json.h"

#include "api/json/decimal.h"

static void write_decimal(json_writer *writer, const fmpz_t mantissa, slong exponent) {
    fputc('"', writer_value(writer, NULL));
    decimal_print(writer->out, mantissa, exponent);
    fputc('"', writer->out);
}

static void write_number(json_writer *writer, const char *key, const certified_number *number) {
    writer_open(writer, key, '{');
    writer_double(writer, "approx", number->approx);
    writer_open(writer, "interval", '[');
    write_decimal(writer, number->low, number->exponent);
    write_decimal(writer, number->high, number->exponent);
    writer_close(writer, ']');
    if (number->is_rational) {
        fputc('"', writer_value(writer, "exact"));
        fmpq_fprint(writer->out, number->exact);
        fputc('"', writer->out);
    }
    writer_close(writer, '}');
}

static void write_numbers(json_writer *writer, const char *key, const certified_number *numbers,
                          slong count) {
    if (numbers == NULL) {
        writer_null(writer, key);
        return;
    }
    writer_open(writer, key, '[');
    for (slong i = 0; i < count; i++)
        write_number(writer, NULL, numbers + i);
    writer_close(writer, ']');
}

static void write_extreme(json_writer *writer, const char *key, const extreme *found,
                          const real_point_list *points) {
    if (found->count == 0) {
        writer_null(writer, key);
        return;
    }
    writer_open(writer, key, '{');
    write_number(writer, "value", points->items[found->first].value);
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

void write_real_points(json_writer *writer, const real_point_list *points) {
    writer_open(writer, "real_points", '[');
    for (slong i = 0; i < points->length; i++) {
        const real_point *point = points->items + i;
        writer_open(writer, NULL, '{');
        write_numbers(writer, "coordinates", point->coordinates, points->variable_count);
        write_number(writer, "value", point->value);
        writer_long(writer, "multiplicity", point->multiplicity);
        writer_string(writer, "type", point_type_name(point->type));
        write_numbers(writer, "multipliers", point->multipliers, points->constraint_count);
        writer_open(writer, "active", '[');
        for (slong j = 0; j < points->constraint_count; j++)
            if (point->is_tight[j])
                writer_long(writer, NULL, j);
        writer_close(writer, ']');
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

void write_complex_points(json_writer *writer, const complex_point_list *points) {
    writer_open(writer, "complex_points", '[');
    for (slong i = 0; i < points->length; i++) {
        const complex_point *point = points->items + i;
        writer_open(writer, NULL, '{');
        writer_open(writer, "coordinates", '[');
        for (slong j = 0; j < points->variable_count; j++)
            write_complex_number(writer, NULL, point->coordinates + 2 * j);
        writer_close(writer, ']');
        write_complex_number(writer, "value", point->value);
        writer_long(writer, "multiplicity", point->multiplicity);
        writer_bool(writer, "real", point->is_real);
        writer_close(writer, '}');
    }
    writer_close(writer, ']');
}

void write_active_sets(json_writer *writer, const active_set_list *sets) {
    writer_open(writer, "active_sets", '[');
    for (slong i = 0; i < sets->length; i++) {
        const active_set *set = sets->items + i;
        writer_open(writer, NULL, '{');
        writer_open(writer, "active", '[');
        for (slong j = 0; j < set->size; j++)
            writer_long(writer, NULL, set->members[j]);
        writer_close(writer, ']');
        writer_long(writer, "dimension", set->answer->dimension);
        writer_fmpz(writer, "degree", set->answer->degree);
        writer_bool(writer, "infeasible", set->is_infeasible);
        writer_close(writer, '}');
    }
    writer_close(writer, ']');
}
