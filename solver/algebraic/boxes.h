/* Keeps the printed boxes of different points apart. */
#ifndef CRITD_SOLVER_ALGEBRAIC_BOXES_H
#define CRITD_SOLVER_ALGEBRAIC_BOXES_H

#include "solver/algebraic/number.h"

typedef struct {
    slong count; /* of points, which must all differ */
    slong sides; /* of each box */
    slong digits;
    /* Encloses one point to so many digits, and returns its box. */
    const certified_number *(*enclose)(void *context, slong point, slong digits);
    void *context;
} box_task;

/* Encloses every point to `digits`, and to more digits those whose boxes would meet. */
void enclose_apart(const box_task *task);
/* By the first side on which the boxes do not meet; 0 if there is none. */
int box_order(const certified_number *a, const certified_number *b, slong sides);

#endif
