#include "solver/algebra/answer.h"

#include "solver/base/memory.h"

void algebra_answer_init(algebra_answer *answer, slong variable_count) {
    *answer = (algebra_answer){.distinct = -1, .certainty_reason = ""};
    fmpz_init(answer->degree);
    observations_init(&answer->observed);
    parametrization_init(&answer->points, variable_count);
}

void algebra_answer_clear(algebra_answer *answer) {
    fmpz_clear(answer->degree);
    observations_clear(&answer->observed);
    integer_basis_clear(&answer->grevlex);
    integer_basis_clear(&answer->lex);
    parametrization_clear(&answer->points);
}

void algebra_answer_restart(algebra_answer *answer) {
    algebra_answer fresh;
    algebra_answer_init(&fresh, answer->points.variable_count);
    fresh.codimension = answer->codimension;
    fresh.observed.primes = answer->observed.primes;
    fresh.observed.seconds = answer->observed.seconds;
    algebra_answer_clear(answer);
    *answer = fresh;
}
