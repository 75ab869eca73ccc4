/* Expressions as the user wrote them, as affine forms in the nodes of a graph. */
#ifndef CRITD_SOLVER_PRESOLVE_WRITTEN_H
#define CRITD_SOLVER_PRESOLVE_WRITTEN_H

#include "solver/expr/expr.h"
#include "solver/interval/graph.h"

typedef struct {
    const expr_graph *source;
    graph *g;
    sparse_poly *forms; /* for each expression, once it is asked for */
    bool *is_made;
} written_forms;

void written_init(written_forms *written, const expr_graph *source, graph *g);
void written_clear(written_forms *written);

/* NULL for EXPR_NONE, and for what is nested too deeply. */
const sparse_poly *written_form(written_forms *written, expr expression);

#endif
