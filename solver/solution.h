/* Everything that a result reports, before it is put in a format. */
#ifndef CRITD_SOLVER_SOLUTION_H
#define CRITD_SOLVER_SOLUTION_H

#include "solver/algebra/answer.h"
#include "solver/formulate/active_sets.h"
#include "solver/infimum/critical_values.h"
#include "solver/optimize/optimum.h"
#include "solver/points/extreme.h"
#include "solver/points/points.h"

enum { MAX_OMISSIONS = 8, MAX_NOTES = 2 };

/* In the sentences of an unfinished solution, it stands for the one on the limit that was met. */
#define SOLUTION_STOP_CAUSE "\1"

#define VALUE_NAME "V"

/* An output that was asked for and is missing, in whole or in part. */
typedef struct {
    const char *output; /* static */
    char reason[600];
} omission;

/* It points into itself, so it must not be copied. */
typedef struct {
    bool has_verdict[SIDE_COUNT];
    verdict verdicts[SIDE_COUNT];
    critical_value_list critical_values;

    bool has_ideal;         /* without it, the members down to `complex_points` are zeros */
    algebra_answer algebra; /* of the critical ideal with no inequality active */
    active_set_list active_sets;
    real_point_list real_points;
    extreme lowest, highest;
    complex_point_list complex_points;

    slong map_degree;               /* of a model; 0 if there is none */
    integer_basis value_polynomial; /* one element, in VALUE_NAME and then the parameters */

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

/* Is told, as a verdict job goes on, what to report if a limit stopped it now. */
typedef struct {
    void (*improved)(const critd_problem *problem, const critd_solution *so_far);
} solution_listener;

void solution_clear(critd_solution *solution);

/* The result is as certain as its weakest part. */
void solution_settle_certainty(critd_solution *solution);

/* The number of distinct complex points; -1 if it is infinite or was not computed. */
slong solution_distinct(const critd_solution *solution);

#endif
