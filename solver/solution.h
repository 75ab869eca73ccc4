/* Everything that a result reports, before it is put in a format. */
#ifndef CRITD_SOLVER_SOLUTION_H
#define CRITD_SOLVER_SOLUTION_H

#include "solver/algebra/answer.h"
#include "solver/formulate/active_sets.h"
#include "solver/points/extreme.h"
#include "solver/points/points.h"

enum { MAX_OMISSIONS = 4, MAX_NOTES = 2 };

/* An output that was asked for and is missing, in whole or in part. */
typedef struct {
    const char *output; /* static */
    char reason[600];
} omission;

/* It points into itself, so it must not be copied. */
typedef struct {
    algebra_answer algebra; /* of the critical ideal with no inequality active */
    active_set_list active_sets;
    real_point_list real_points;
    extreme lowest, highest;
    complex_point_list complex_points;

    bool proved;
    const char *certainty_reason; /* static */
    omission omissions[MAX_OMISSIONS];
    slong omission_count;
    const char *notes[MAX_NOTES]; /* static */
    slong note_count;

    struct {
        double active_sets, real_points, complex_points, total;
    } seconds;
} critd_solution;

void solution_clear(critd_solution *solution);

/* The number of distinct complex points; -1 if it is infinite or was not computed. */
slong solution_distinct(const critd_solution *solution);

#endif
