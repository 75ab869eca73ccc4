/* How far the solution of a relaxation is from the functions that it relaxes, and whose range is to
 * blame. */
#ifndef CRITD_SOLVER_SEARCH_BLAME_H
#define CRITD_SOLVER_SEARCH_BLAME_H

#include "solver/relaxation/relaxation.h"
#include "solver/search/landscape.h"

/* Zero-initialise it. */
typedef struct {
    double *values;
    double *blame; /* how much its range may cost the bound */
    double error;  /* the greatest relative one among products and powers */
} relaxed_point;

void relaxed_point_read(relaxed_point *point, const landscape *land, const relaxation *r);
void relaxed_point_clear(relaxed_point *point);

#endif
