#include "solver/real/boxes.h"

#include "solver/base/memory.h"

int box_order(const certified_number *a, const certified_number *b, slong sides) {
    int order = 0;
    for (slong i = 0; i < sides && order == 0; i++)
        order = number_order(a + i, b + i);
    return order;
}

typedef struct {
    const certified_number *box;
    bool is_new, is_crowded;
} tracked_box;

static bool mark_crowded(tracked_box *boxes, const box_task *task) {
    bool any = false;
    for (slong i = 0; i < task->count; i++) {
        for (slong j = 0; j < i; j++) {
            bool changed = boxes[i].is_new || boxes[j].is_new;
            if (changed && box_order(boxes[i].box, boxes[j].box, task->sides) == 0)
                any = boxes[i].is_crowded = boxes[j].is_crowded = true;
        }
    }
    return any;
}

void enclose_apart(const box_task *task) {
    tracked_box *boxes = array_zeroed(task->count, sizeof *boxes);
    slong digits = task->digits;
    do {
        for (slong i = 0; i < task->count; i++) {
            boxes[i].is_new = boxes[i].box == NULL || boxes[i].is_crowded;
            boxes[i].is_crowded = false;
            if (boxes[i].is_new)
                boxes[i].box = task->enclose(task->context, i, digits);
        }
        digits += digits / 2 + 1;
    } while (mark_crowded(boxes, task));
    flint_free(boxes);
}
