#include "solver/poly/poly_list.h"

fmpq_mpoly_struct *poly_list_append(poly_list *list, const fmpq_mpoly_ctx_t ring) {
    if (list->length == list->capacity) {
        list->capacity = 2 * list->capacity + 4;
        list->items = flint_realloc(list->items, list->capacity * sizeof *list->items);
    }
    fmpq_mpoly_struct *item = list->items + list->length++;
    fmpq_mpoly_init(item, ring);
    return item;
}

void poly_list_append_copy(poly_list *list, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_set(poly_list_append(list, ring), poly, ring);
}

void poly_list_clear(poly_list *list, const fmpq_mpoly_ctx_t ring) {
    for (slong i = 0; i < list->length; i++)
        fmpq_mpoly_clear(list->items + i, ring);
    flint_free(list->items);
    *list = (poly_list){0};
}
