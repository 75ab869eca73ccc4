#include "solver/poly/poly_list.h"

static fmpq_mpoly_struct *make_room(poly_list *list) {
    if (list->length == list->capacity) {
        list->capacity = 2 * list->capacity + 4;
        list->items = flint_realloc(list->items, list->capacity * sizeof *list->items);
    }
    return list->items + list->length++;
}

fmpq_mpoly_struct *poly_list_append(poly_list *list, const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_struct *item = make_room(list);
    fmpq_mpoly_init(item, ring);
    return item;
}

void poly_list_append_copy(poly_list *list, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_set(poly_list_append(list, ring), poly, ring);
}

void poly_list_borrow(poly_list *list, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    if (list->borrowed < list->length) {
        poly_list_append_copy(list, poly, ring);
        return;
    }
    *make_room(list) = *poly;
    list->borrowed++;
}

void poly_list_clear(poly_list *list, const fmpq_mpoly_ctx_t ring) {
    for (slong i = list->borrowed; i < list->length; i++)
        fmpq_mpoly_clear(list->items + i, ring);
    flint_free(list->items);
    *list = (poly_list){0};
}
