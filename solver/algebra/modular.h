/* One ideal modulo one prime, through all the stages. */
#ifndef CRITD_SOLVER_ALGEBRA_MODULAR_H
#define CRITD_SOLVER_ALGEBRA_MODULAR_H

#include "solver/algebra/modular_basis.h"
#include "solver/fglm/points.h"
#include "solver/poly/integer_basis.h"

/* A basis, and if it is finite the multiplication by its last variable. */
typedef struct {
    modular_basis grevlex;
    staircase stairs;
    multiplication_plan by_last_variable;
} modular_quotient;

void modular_quotient_clear(modular_quotient *quotient);

typedef struct {
    modular_quotient ideal;
    bool shape_position;
    modular_points points;
    integer_basis grevlex, lex;
    /* If the points' form is cyclic but not the last variable, other primes replay one of these. */
    multiplication_plan by_form;
    modular_quotient with_form; /* the form is a new last variable */
} modular_solution;

typedef struct {
    basis_request basis;
    /* Of count, lex basis, grevlex basis and parametrization. Only the grevlex basis is computed
     * for an infinite set, and there it stands in for the lex basis. */
    unsigned outputs;
    /* May be NULL. Otherwise there is one output, the reference's form is used, and with `replay`
     * so are its steps. */
    const modular_solution *reference;
    bool replay;
} modular_request;

/* `solution` is initialised even on failure. A replay also fails, with the code "unlucky_prime", if
 * the prime does not follow the reference. */
bool modular_solve(modular_solution *solution, modular_request request, residue p,
                   critd_error *error);
void modular_solution_clear(modular_solution *solution);

#endif
