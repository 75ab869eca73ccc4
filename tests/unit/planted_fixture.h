/* Seeded random problems, each built around a point that is feasible. */
#ifndef CRITD_TESTS_UNIT_PLANTED_FIXTURE_H
#define CRITD_TESTS_UNIT_PLANTED_FIXTURE_H

#include "tests/unit/real_fixture.h"

enum { MOST_PLANTED = 5 };

typedef struct {
    char json[4000];
    critd_problem problem;
    int count;
    int quarters[MOST_PLANTED]; /* four times the point */
} planted_problem;

/* Small integer coefficients, squares and tight rows make degenerate optima common. Some bounds are
 * missing unless it `is_bounded`. Release with problem_clear. */
void planted_init(planted_problem *planted, flint_rand_t state, int count, bool is_bounded);

#endif
