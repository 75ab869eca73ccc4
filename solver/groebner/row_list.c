#include "solver/groebner/row_list.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

void row_list_begin(row_list *rows, row_part part) {
    rows->lanes++;
    row_list_extend(rows, part);
}

void row_list_extend(row_list *rows, row_part part) {
    ASSERT(rows->lanes > 0);
    ASSERT(part.place.block == NO_INDEX || part.coefficient == 1 || part.coefficient == -1);
    rows->parts = array_reserve(rows->parts, &rows->capacity, rows->count + 1, sizeof part);
    part.lane = (uint32_t)rows->lanes - 1;
    rows->parts[rows->count++] = part;
}

void row_list_select(row_list *rows, const row_list *from, const uint32_t *lanes, size_t count) {
    size_t part = 0;
    for (size_t i = 0; i < count; i++) {
        rows->lanes++;
        for (; part < from->count && from->parts[part].lane <= lanes[i]; part++)
            if (from->parts[part].lane == lanes[i])
                row_list_extend(rows, from->parts[part]);
    }
}

void row_list_append_all(row_list *rows, const row_list *from) {
    for (size_t i = 0; i < from->count; i++) {
        rows->lanes += i == 0 || from->parts[i].lane != from->parts[i - 1].lane;
        row_list_extend(rows, from->parts[i]);
    }
}

void row_list_clear(row_list *rows) {
    flint_free(rows->parts);
    *rows = (row_list){0};
}
