/* Certified points, as a result lists them. */
#ifndef CRITD_SOLVER_POINTS_POINTS_H
#define CRITD_SOLVER_POINTS_POINTS_H

#include "solver/algebraic/number.h"

typedef enum {
    POINT_MINIMUM, /* a strict local one on the feasible set, like the next */
    POINT_MAXIMUM,
    POINT_SADDLE,
    POINT_DEGENERATE,
    POINT_SINGULAR,
    POINT_ISOLATED,
} point_type;

/* What the objective does on the feasible points nearby. The extrema need not be strict. */
typedef enum {
    LOCAL_UNKNOWN,
    LOCAL_MINIMUM,
    LOCAL_MAXIMUM,
    LOCAL_NEITHER,
    LOCAL_CONSTANT,
} local_type;

typedef struct {
    certified_number *coordinates;
    certified_number *image; /* under a model's map, or NULL */
    certified_number *value;
    certified_number *multipliers; /* one for each constraint; NULL at a singular point */
    bool *is_tight;                /* for each constraint; false for equations */
    slong multiplicity;
    point_type type;
    local_type local;
    slong level; /* the number of different values below this one */
} real_point;

/* By increasing value. Zero-initialise it, like the next list. */
typedef struct {
    bool present;
    real_point *items;
    slong length;
    slong variable_count, constraint_count, image_count;
    /* The minimal polynomials of the first and the last value; zero if rational or not known. */
    fmpz_poly_t lowest_polynomial, highest_polynomial;
    const char *doubt; /* static: what is only probable; NULL if nothing is */
} real_point_list;

typedef struct {
    certified_number *coordinates; /* real and imaginary parts in turn */
    certified_number *value;       /* two parts */
    slong multiplicity;
    bool is_real;
} complex_point;

typedef struct {
    bool present;
    complex_point *items;
    slong length;
    slong variable_count;
} complex_point_list;

const char *point_type_name(point_type type);
const char *local_type_name(local_type local);
/* Unknown for a degenerate or singular point. */
local_type local_type_implied(point_type type);
void real_point_list_clear(real_point_list *list);
void complex_point_list_clear(complex_point_list *list);

#endif
