#include "solver/algebraic/boxes.h"

#include <stdlib.h>

#include "solver/base/memory.h"

int box_order(const certified_number *a, const certified_number *b, slong sides) {
    int order = 0;
    for (slong i = 0; i < sides && order == 0; i++)
        order = number_order(a + i, b + i);
    return order;
}

typedef struct {
    slong index;
    const certified_number *box;
    bool is_crowded;
} tracked_box;

static int compare_low_ends(const void *first, const void *second, void *context) {
    slong side = *(const slong *)context;
    const certified_number *a = ((const tracked_box *)first)->box + side;
    const certified_number *b = ((const tracked_box *)second)->box + side;
    return decimal_order(a->low, a->exponent, b->low, b->exponent);
}

/* How many of the sorted boxes are chained to the first by intervals that meet on one side. */
static slong chain_length(const tracked_box *boxes, slong count, slong side) {
    const certified_number *furthest = boxes[0].box + side;
    slong length = 1;
    for (; length < count && number_order(furthest, boxes[length].box + side) == 0; length++) {
        const certified_number *next = boxes[length].box + side;
        if (decimal_order(next->high, next->exponent, furthest->high, furthest->exponent) > 0)
            furthest = next;
    }
    return length;
}

static bool mark_meeting_pairs(tracked_box *boxes, slong count, slong sides) {
    bool any = false;
    for (slong i = 0; i < count; i++)
        for (slong j = 0; j < i; j++)
            if (box_order(boxes[i].box, boxes[j].box, sides) == 0)
                any = boxes[i].is_crowded = boxes[j].is_crowded = true;
    return any;
}

/* Each side in turn parts the boxes into chains, so that few pairs are left to compare. */
static bool mark_crowded(tracked_box *boxes, slong count, slong side, slong sides) {
    if (count < 2 || side == sides)
        return mark_meeting_pairs(boxes, count, sides);
    qsort_r(boxes, count, sizeof *boxes, compare_low_ends, &side);
    bool any = false;
    for (slong start = 0, length = 0; start < count; start += length) {
        length = chain_length(boxes + start, count - start, side);
        any |= mark_crowded(boxes + start, length, side + 1, sides);
    }
    return any;
}

void enclose_apart(const box_task *task) {
    tracked_box *boxes = array_new(task->count, sizeof *boxes);
    for (slong i = 0; i < task->count; i++)
        boxes[i] = (tracked_box){.index = i, .is_crowded = true};
    slong digits = task->digits;
    do {
        for (tracked_box *next = boxes; next < boxes + task->count; next++) {
            if (next->is_crowded)
                next->box = task->enclose(task->context, next->index, digits);
            next->is_crowded = false;
        }
        digits += digits / 2 + 1;
    } while (mark_crowded(boxes, task->count, 0, task->sides));
    flint_free(boxes);
}
