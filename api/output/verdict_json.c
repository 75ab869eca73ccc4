#include "api/output/verdict_json.h"

#include "api/json/decimal.h"
#include "api/output/number_json.h"
#include "api/output/points_json.h"

static void write_end(json_writer *writer, const certified_number *number, bool is_upper) {
    fputc('"', writer_value(writer, is_upper ? "upper" : "lower"));
    decimal_print(writer->out, is_upper ? number->high : number->low, number->exponent);
    fputc('"', writer->out);
}

static void write_bound(json_writer *writer, const arf_t bound, bool is_upper, slong digits) {
    if (arf_is_inf(bound)) {
        writer_string(writer, is_upper ? "upper" : "lower", arf_sgn(bound) > 0 ? "inf" : "-inf");
        return;
    }
    certified_number *rounded = numbers_new(1);
    fmpq_t exact;
    fmpq_init(exact);
    arf_get_fmpq(exact, bound);
    number_set_rational(rounded, exact, digits);
    write_end(writer, rounded, is_upper);
    fmpq_clear(exact);
    numbers_free(rounded, 1);
}

static void write_point(json_writer *writer, const critd_problem *problem,
                        const verdict_point *point) {
    if (point->coordinates == NULL) {
        writer_null(writer, "point");
        return;
    }
    writer_open(writer, "point", '{');
    write_numbers(writer, "coordinates", point->coordinates, problem->stated_count);
    write_image(writer, point->image, point->image_count);
    write_number(writer, "value", point->value);
    write_active(writer, problem, point->is_tight);
    writer_close(writer, '}');
}

static void write_verdict(json_writer *writer, const char *key, const critd_problem *problem,
                          const verdict *found) {
    writer_open(writer, key, '{');
    writer_string(writer, "status", verdict_status_name(found->status));
    if (found->value != NULL) {
        write_algebraic_number(writer, "value", found->value, found->minimal_polynomial);
        write_end(writer, found->value, false);
        write_end(writer, found->value, true);
    } else {
        writer_null(writer, "value");
        write_bound(writer, found->lower, false, problem->options.digits);
        write_bound(writer, found->upper, true, problem->options.digits);
    }
    write_point(writer, problem, &found->point);
    writer_string(writer, "reason", found->reason);
    writer_close(writer, '}');
}

static void write_critical_values(json_writer *writer, const critd_problem *problem,
                                  const critical_value_list *values) {
    writer_open(writer, "critical_values", '[');
    for (slong i = 0; i < values->length; i++) {
        const critical_value *item = values->items + i;
        writer_open(writer, NULL, '{');
        write_algebraic_number(writer, "value", item->point.value, item->minimal_polynomial);
        write_point(writer, problem, &item->point);
        writer_close(writer, '}');
    }
    writer_close(writer, ']');
}

void write_verdicts(json_writer *writer, const critd_problem *problem,
                    const critd_solution *solution) {
    for (optimum_side side = 0; side < SIDE_COUNT; side++)
        if (solution->has_verdict[side])
            write_verdict(writer, side == SIDE_INFIMUM ? "infimum" : "supremum", problem,
                          solution->verdicts + side);
    if (solution->critical_values.present)
        write_critical_values(writer, problem, &solution->critical_values);
}
