#include "solver/points/points.h"

const char *point_type_name(point_type type) {
    static const char *const names[] = {
        [POINT_MINIMUM] = "minimum",   [POINT_MAXIMUM] = "maximum",
        [POINT_SADDLE] = "saddle",     [POINT_DEGENERATE] = "degenerate",
        [POINT_SINGULAR] = "singular", [POINT_ISOLATED] = "isolated",
    };
    return names[type];
}

const char *local_type_name(local_type local) {
    static const char *const names[] = {
        [LOCAL_UNKNOWN] = "unknown", [LOCAL_MINIMUM] = "minimum",   [LOCAL_MAXIMUM] = "maximum",
        [LOCAL_NEITHER] = "neither", [LOCAL_CONSTANT] = "constant",
    };
    return names[local];
}

local_type local_type_implied(point_type type) {
    static const local_type implied[] = {
        [POINT_MINIMUM] = LOCAL_MINIMUM,  [POINT_MAXIMUM] = LOCAL_MAXIMUM,
        [POINT_SADDLE] = LOCAL_NEITHER,   [POINT_DEGENERATE] = LOCAL_UNKNOWN,
        [POINT_SINGULAR] = LOCAL_UNKNOWN, [POINT_ISOLATED] = LOCAL_CONSTANT,
    };
    return implied[type];
}

void real_point_list_clear(real_point_list *list) {
    fmpz_poly_clear(list->lowest_polynomial);
    fmpz_poly_clear(list->highest_polynomial);
    for (slong i = 0; i < list->length; i++) {
        numbers_free(list->items[i].coordinates, list->variable_count);
        numbers_free(list->items[i].image, list->image_count);
        numbers_free(list->items[i].value, 1);
        numbers_free(list->items[i].multipliers, list->constraint_count);
        flint_free(list->items[i].is_tight);
    }
    flint_free(list->items);
    *list = (real_point_list){0};
}

void complex_point_list_clear(complex_point_list *list) {
    for (slong i = 0; i < list->length; i++) {
        numbers_free(list->items[i].coordinates, 2 * list->variable_count);
        numbers_free(list->items[i].value, 2);
    }
    flint_free(list->items);
    *list = (complex_point_list){0};
}
