/* A guess at the active set and the multipliers of a nearly optimal point. */
#ifndef CRITD_SOLVER_LOCAL_ACTIVE_SET_H
#define CRITD_SOLVER_LOCAL_ACTIVE_SET_H

#include "solver/presolve/program.h"

typedef enum { PIN_LOW = LOW_END, PIN_HIGH = HIGH_END, PIN_FIXED, PIN_NONE } pin_kind;

typedef struct {
    /* The variables, and then a multiplier for each active row. */
    double *values, *scales;
    pin_kind *pins;
    bool *is_pressed; /* for each variable: its bound has a multiplier */
    int *rows, row_count;
    bool is_stationary; /* multipliers were found */
    bool is_urgent;
} active_guess;

/* The point x has the variables that are `is_fixed` at exactly their values there. */
typedef struct {
    double *x;
    bool *is_fixed;
    bool is_urgent; /* a box waits for its certificate, so it is worth more effort */
} candidate;

/* Where the multipliers are not unique, as many as possible are positive. Needs lp_load. */
void active_guess_init(active_guess *guess, const program *p, candidate near, const double *units,
                       double tolerance, double *work);
void active_guess_clear(active_guess *guess);

#endif
