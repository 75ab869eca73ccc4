/* A problem with its polynomials expanded: what the solver is asked. */
#ifndef CRITD_SOLVER_PROBLEM_PROBLEM_H
#define CRITD_SOLVER_PROBLEM_PROBLEM_H

#include <stdbool.h>

#include "solver/poly/poly_list.h"

typedef enum {
    OUTPUT_COUNT = 1 << 0,
    OUTPUT_LEX_BASIS = 1 << 1,
    OUTPUT_GREVLEX_BASIS = 1 << 2,
    OUTPUT_PARAMETRIZATION = 1 << 3,
    OUTPUT_REAL_POINTS = 1 << 4,
    OUTPUT_COMPLEX_POINTS = 1 << 5,
} output_flag;

enum {
    /* Over GF(p) the default outputs include the parametrization up to this degree, where it is
       cheap. */
    DEFAULT_PARAMETRIZATION_SIZE = 1000,
    DEFAULT_LEX_BYTES = 8000000, /* over Q they leave out a larger lex basis */
};

typedef enum { ALGORITHM_F4, ALGORITHM_MACAULAY } groebner_algorithm;

typedef struct {
    unsigned outputs;        /* output_flag bits */
    bool outputs_by_default; /* so a lex basis over Q may be left out for its size */
    /* For dense input, the predicted bits of the parametrization; else 0. With it, the solver
     * leaves out the lex basis exactly where the estimate does. */
    double predicted_height;
    bool exclude_singular;
    bool certify;
    slong digits;
    groebner_algorithm algorithm;
} problem_options;

typedef struct {
    char **variables;      /* greatest first; at least one */
    fmpq_mpoly_ctx_t ring; /* in ORD_DEGREVLEX */
    ulong characteristic;  /* 0 for Q; over GF(p) every coefficient is an integer in 0..p-1 */
    fmpq_mpoly_t objective;
    poly_list constraints; /* in the user's order; each means f = 0 or f >= 0 */
    bool *is_inequality;   /* one for each constraint */
    poly_list nonzero;
    problem_options options;
} critd_problem;

/* Copies the names. The objective starts as zero, and the lists and options empty. */
void problem_init(critd_problem *problem, char *const *variables, slong count,
                  ulong characteristic);
void problem_clear(critd_problem *problem);

/* Appends the zero polynomial, for the caller to set. The pointer holds until the next append. */
fmpq_mpoly_struct *problem_add_constraint(critd_problem *problem, bool is_inequality);

#endif
