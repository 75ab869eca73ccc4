/* One ideal modulo one prime, through all the stages. */
#ifndef CRITD_SOLVER_ALGEBRA_MODULAR_H
#define CRITD_SOLVER_ALGEBRA_MODULAR_H

#include "solver/fglm/points.h"
#include "solver/groebner/step.h"
#include "solver/ideal/definition.h"
#include "solver/ideal/layout.h"
#include "solver/poly/integer_basis.h"
#include "solver/problem.h"

/* Over GF(p) the default outputs include the parametrization up to this degree, where it is cheap.
 */
enum { DEFAULT_PARAMETRIZATION_SIZE = 1000 };

typedef struct modular_solution modular_solution;

typedef struct {
    const ideal_definition *ideal;
    const problem_options *options;
    /* Of count, lex basis, grevlex basis and parametrization. Only the grevlex basis is computed
     * for an infinite set, and there it stands in for the lex basis. */
    unsigned outputs;
    bool record; /* so that it can be the model of other primes */
    /* May be NULL. Its separating form is used, and with `replay` its steps too. */
    const modular_solution *model;
    bool replay;
    observations *observed;                /* may be NULL */
    const solver_environment *environment; /* may be NULL */
} modular_request;

struct modular_solution {
    groebner_basis basis;
    slong dimension; /* like the series, not set by a replay */
    fmpz_poly_t series;
    bool as_forecast; /* the ideal is proved to have the generic series */
    bool randomised;  /* a saturation is only probable */
    modular_points points;
    integer_basis grevlex, lex;

    /* What other primes replay. */
    bool has_trace;
    groebner_trace trace;
    generator_layout layout;
    staircase stairs;
    bool shape_position;
    multiplication_plan by_last_variable;
    multiplication_plan by_other_form; /* if the form is cyclic and not the last variable */
};

/* `solution` is initialised even on failure. A replay also fails, with the code "unlucky_prime", if
 * the prime does not follow the model. */
bool modular_solve(modular_solution *solution, modular_request request, residue p,
                   critd_error *error);
void modular_solution_clear(modular_solution *solution);

#endif
