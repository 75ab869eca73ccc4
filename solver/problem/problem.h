/* A problem with its polynomials expanded: what the solver is asked. */
#ifndef CRITD_SOLVER_PROBLEM_PROBLEM_H
#define CRITD_SOLVER_PROBLEM_PROBLEM_H

#include <stdbool.h>

#include "solver/expr/expr.h"
#include "solver/poly/poly_list.h"

typedef enum {
    OUTPUT_COUNT = 1 << 0,
    OUTPUT_LEX_BASIS = 1 << 1,
    OUTPUT_GREVLEX_BASIS = 1 << 2,
    OUTPUT_PARAMETRIZATION = 1 << 3,
    OUTPUT_REAL_POINTS = 1 << 4,
    OUTPUT_COMPLEX_POINTS = 1 << 5,
    OUTPUT_INFIMUM = 1 << 6,
    OUTPUT_SUPREMUM = 1 << 7,
    OUTPUT_CRITICAL_VALUES = 1 << 8,
    OUTPUT_VALUE_POLYNOMIAL = 1 << 9,
    OUTPUT_BASIS_IF_INFINITE = 1 << 15, /* the grevlex one; for the solver's own use */
} output_flag;

enum {
    OUTPUT_VERDICTS = OUTPUT_INFIMUM | OUTPUT_SUPREMUM,
    /* Those that are read from the critical ideal. */
    OUTPUT_IDEAL = OUTPUT_COUNT | OUTPUT_LEX_BASIS | OUTPUT_GREVLEX_BASIS | OUTPUT_PARAMETRIZATION |
                   OUTPUT_REAL_POINTS | OUTPUT_COMPLEX_POINTS,
};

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
    double gap; /* a verdict may stop once upper - lower <= gap (1 + |upper|); 0 if not given */
} problem_options;

enum { NOT_STATED = -1 };

/* What there is to know of a constraint besides its polynomial and `is_inequality`. */
typedef struct {
    bool is_strict; /* an inequality that means f > 0 */
    /* Its index for the user, which the conditions of a chain share; NOT_STATED if critd added it.
     */
    slong stated;
    expr written; /* equal to its polynomial, or EXPR_NONE */
} constraint_detail;

typedef enum {
    ADDED_QUOTIENT, /* argument / divisor */
    ADDED_ROOT,     /* the real root of the argument of this index, not negative for an even one */
    ADDED_ABSOLUTE, /* |argument| */
} added_kind;

/* A variable that stands for a function of the variables before it. The constraints and `nonzero`
 * hold its definition too, so a method may ignore this and see only polynomials. */
typedef struct {
    added_kind kind;
    fmpq_mpoly_t argument, divisor;
    expr written_argument, written_divisor; /* or EXPR_NONE */
    ulong index;
} added_variable;

typedef enum { MODEL_NONE, MODEL_DISTANCE, MODEL_LIKELIHOOD } model_kind;

/* In place of an objective. */
typedef struct {
    model_kind kind;
    fmpq *data; /* a point or counts; NULL if they are generic */
    slong data_length;
    poly_list map; /* empty if the model is given by its equations */
} problem_model;

typedef struct {
    /* Greatest first: the user's variables, at least one; the parameters; the added variables. */
    char **variables;
    slong stated_count, parameter_count, added_count;
    added_variable *added;
    bool *is_integer;      /* for each variable */
    fmpq_mpoly_ctx_t ring; /* in ORD_DEGREVLEX */
    ulong characteristic;  /* 0 for Q; over GF(p) every coefficient is an integer in 0..p-1 */
    fmpq_mpoly_t objective;
    poly_list constraints;      /* each means f = 0 or f >= 0 */
    bool *is_inequality;        /* one for each constraint */
    constraint_detail *details; /* the same */
    slong stated_constraints;   /* how many indices the user has, for constraints and bounds */
    poly_list nonzero;
    expr_graph written;
    expr written_objective; /* or EXPR_NONE */
    problem_model model;
    problem_options options;
} critd_problem;

/* Copies the names, which are all stated ones. The objective starts as zero, and the lists and
 * options empty. */
void problem_init(critd_problem *problem, char *const *variables, slong count,
                  ulong characteristic);
void problem_clear(critd_problem *problem);

/* Appends the zero polynomial, for the caller to set, with the next stated index. The pointer holds
 * until the next append. */
fmpq_mpoly_struct *problem_add_constraint(critd_problem *problem, bool is_inequality);

#endif
