/* Seeded systems, and their answers, for the tests of the algebraic stages. */
#ifndef CRITD_TESTS_UNIT_ENGINE_FIXTURE_H
#define CRITD_TESTS_UNIT_ENGINE_FIXTURE_H

#include "solver/algebra/algebra.h"
#include "solver/base/mix.h"
#include "tests/unit/real_fixture.h"

enum {
    ALGEBRAIC_OUTPUTS =
        OUTPUT_COUNT | OUTPUT_LEX_BASIS | OUTPUT_GREVLEX_BASIS | OUTPUT_PARAMETRIZATION
};

typedef struct {
    slong n, count; /* variables, and polynomials with the objective */
    slong degrees[5];
} system_shape;

typedef struct {
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_t objective;
    critical_system system;
} test_system;

extern const ulong CHARACTERISTICS[7];
extern const int PERCENTS_OF_TERMS[4];

#define PICK(array, seed) (array)[mix_next(seed) % (sizeof(array) / sizeof *(array))]

/* CRITD_TEST_ROUNDS multiplies the rounds of every property test. */
int test_rounds(int rounds);

/* Keeps `percent` of the terms. The same seed gives the same integers in any characteristic. */
void test_system_random(test_system *test, system_shape shape, ulong characteristic, int percent,
                        uint64_t seed);
/* Equations in x, y and z, up to a NULL. */
void test_system_of_equations(test_system *test, const char *const *equations);
void test_system_clear(test_system *test);

void solve_system(algebra_answer *answer, const test_system *test, problem_options options);
void assert_bases_equal(const integer_basis *a, const integer_basis *b);

#endif
