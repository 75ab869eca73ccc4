#include "tests/unit/real_fixture.h"

#include <stdlib.h>
#include <string.h>

#include "api/input/submission.h"

void fixture_problem(critd_problem *problem, const char *json) {
    char *text = strdup(json);
    for (char *at = strchr(text, '\''); at != NULL; at = strchr(at, '\''))
        *at = '"';
    critd_error error;
    submission *sent = submission_read(text, strlen(text), &error);
    if (sent == NULL || !submission_expand(problem, sent, &error))
        fail_msg("%s", error.detail);
    submission_free(sent);
    free(text);
}

void fixture_polynomial(fmpz_poly_t poly, const char *text) {
    const char *names[] = {"T"};
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t parsed;
    fmpz_mpoly_ctx_init(ring, 1, ORD_LEX);
    fmpz_mpoly_init(parsed, ring);
    assert_int_equal(fmpz_mpoly_set_str_pretty(parsed, text, names, ring), 0);
    fmpz_poly_init(poly);
    assert_true(fmpz_mpoly_get_fmpz_poly(poly, parsed, 0, ring));
    fmpz_mpoly_clear(parsed, ring);
    fmpz_mpoly_ctx_clear(ring);
}

void fixture_points(parametrization *points, const char *const *texts) {
    slong count = 0;
    while (texts[2 + count] != NULL)
        count++;
    *points = (parametrization){.present = true, .variable_count = count};
    fixture_polynomial(points->polynomial, texts[0]);
    fixture_polynomial(points->denominator, texts[1]);
    points->numerators = flint_malloc(count * sizeof *points->numerators);
    for (slong i = 0; i < count; i++)
        fixture_polynomial(points->numerators + i, texts[2 + i]);
    fmpz_poly_factor_init(points->multiplicities);
    fmpz_poly_factor_insert(points->multiplicities, points->polynomial, 1);
}

void fixture_points_clear(parametrization *points) {
    for (slong i = 0; i < points->variable_count; i++)
        fmpz_poly_clear(points->numerators + i);
    flint_free(points->numerators);
    fmpz_poly_clear(points->polynomial);
    fmpz_poly_clear(points->denominator);
    fmpz_poly_factor_clear(points->multiplicities);
}
