#include "tests/unit/planted_fixture.h"

#include <string.h>

#include "solver/base/assertion.h"

static void write_text(planted_problem *planted, const char *format, ...) {
    size_t length = strlen(planted->json), room = sizeof planted->json - length;
    va_list arguments;
    va_start(arguments, format);
    int written = vsnprintf(planted->json + length, room, format, arguments);
    va_end(arguments);
    ASSERT((size_t)written < room);
}

static int between(flint_rand_t state, int low, int high) {
    return low + (int)n_randint(state, high - low + 1);
}

/* Each of these returns the value at the point, which doubles hold exactly. */
static double write_factor(planted_problem *planted, flint_rand_t state) {
    int j = between(state, 0, planted->count - 1), k = between(state, 0, planted->count - 1);
    if (between(state, 0, 3) > 0) {
        write_text(planted, "x%d", j);
        return planted->quarters[j] / 4.0;
    }
    int weight = between(state, -2, 2), constant = between(state, -2, 2);
    write_text(planted, "(x%d+(%d)*x%d+(%d))", j, weight, k, constant);
    return (planted->quarters[j] + weight * planted->quarters[k]) / 4.0 + constant;
}

static double write_polynomial(planted_problem *planted, flint_rand_t state, int degree) {
    double sum = 0;
    for (int terms = between(state, 2, 4); terms > 0; terms--) {
        double term = between(state, 1, 3) * (between(state, 0, 1) ? 1 : -1);
        write_text(planted, "+(%g)", term);
        for (int left = between(state, 1, degree); left > 0;) {
            write_text(planted, "*");
            double factor = write_factor(planted, state);
            int exponent = between(state, 1, left);
            write_text(planted, "^%d", exponent);
            for (left -= exponent; exponent > 0; exponent--)
                term *= factor;
        }
        sum += term;
    }
    return sum;
}

void planted_init(planted_problem *planted, flint_rand_t state, int count, bool is_bounded) {
    *planted = (planted_problem){.count = count};
    write_text(planted, "{'variables': [");
    for (int j = 0; j < count; j++) {
        planted->quarters[j] = between(state, -2, 2) * between(state, 1, 4);
        write_text(planted, "%s'x%d'", j > 0 ? ", " : "", j);
    }
    write_text(planted, "], 'minimize': '0");
    write_polynomial(planted, state, between(state, 1, 4));
    write_text(planted, "', 'constraints': ['0 <= 1'");
    for (int rows = between(state, 0, 3); rows > 0; rows--) {
        write_text(planted, ", '0");
        double value = write_polynomial(planted, state, between(state, 1, 3));
        bool is_equation = between(state, 0, 3) == 0;
        write_text(planted, " %s %.12f'",
                   is_equation ? "=" : "<=", value + (is_equation ? 0 : between(state, 0, 2)));
    }
    for (int k = 0; k < 2 * count; k++)
        if (is_bounded || between(state, 0, 2) > 0)
            write_text(planted, ", 'x%d %s %d/20'", k / 2, k % 2 ? "<=" : ">=",
                       5 * planted->quarters[k / 2] + (k % 2 ? 1 : -1) * between(state, 0, 3) * 14);
    write_text(planted, "]}");
    fixture_problem(&planted->problem, planted->json);
}
