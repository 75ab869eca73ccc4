/* The work on one box. It only reads the landscape, so visits can run at the same time. */
#ifndef CRITD_SOLVER_SEARCH_VISIT_H
#define CRITD_SOLVER_SEARCH_VISIT_H

#include "solver/search/landscape.h"
#include "solver/search/pool.h"

typedef enum {
    VISIT_BOUNDED,   /* the box holds no better point, by propagation or its relaxation */
    VISIT_CERTIFIED, /* the same, by a certificate */
    VISIT_AGAIN,     /* it shrank enough to be worth another visit */
    VISIT_SPLIT,     /* into itself and the sibling */
    VISIT_STUCK,     /* it is too small to split */
} visit_outcome;

typedef struct {
    open_box *box;
    bool explores; /* run the local solver, whatever the bound */
    visit_outcome outcome;
    open_box *sibling;
    candidate found;
    double work, descent_work;
} visit;

void visit_box(visit *v, const landscape *land);

#endif
