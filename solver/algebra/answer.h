/* What is known of an ideal once it is solved. Over GF(p), integers stand for residues 0..p-1. */
#ifndef CRITD_SOLVER_ALGEBRA_ANSWER_H
#define CRITD_SOLVER_ALGEBRA_ANSWER_H

#include <stdbool.h>

#include "solver/base/observations.h"
#include "solver/poly/integer_basis.h"
#include "solver/poly/parametrization.h"

typedef struct {
    slong dimension; /* -1 if there is no point */
    fmpz_t degree;
    slong distinct;    /* -1 if infinite or not computed */
    slong codimension; /* of the equations, with exclude_singular; else their number */
    integer_basis grevlex;
    integer_basis lex;
    parametrization points;
    /* Why a wanted output of a finite set is missing; empty otherwise. */
    char lex_omitted[200];
    char points_omitted[200];
    bool counts_proved; /* over Q: the dimension, the degree and any count of distinct points */
    bool points_proved; /* and the parametrization too */
    bool proved;
    double work; /* over Q: of solving, without proving, in the units of work_budget */
    const char *certainty_reason; /* static: the proof, or the part that is only probable */
    observations observed;
} algebra_answer;

void algebra_answer_init(algebra_answer *answer, slong variable_count);
void algebra_answer_clear(algebra_answer *answer);

/* Forgets all but the codimension and the work done. */
void algebra_answer_restart(algebra_answer *answer);

#endif
