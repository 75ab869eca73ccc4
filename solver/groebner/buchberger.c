#include "solver/groebner/buchberger.h"

#include <stdatomic.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"

enum { TERM_COST = 1000 /* of dividing by it, in multiplications modulo a prime */ };

nmod_mpoly_struct *mpoly_list_append(mpoly_list *list, const nmod_mpoly_ctx_t ring) {
    list->items = array_resize(list->items, list->count + 1, sizeof(nmod_mpoly_struct *));
    nmod_mpoly_struct *poly = list->items[list->count++] = array_new(1, sizeof *poly);
    nmod_mpoly_init(poly, ring);
    return poly;
}

void mpoly_list_clear(mpoly_list *list, const nmod_mpoly_ctx_t ring) {
    for (slong i = 0; i < list->count; i++) {
        nmod_mpoly_clear(list->items[i], ring);
        flint_free(list->items[i]);
    }
    flint_free(list->items);
    *list = (mpoly_list){0};
}

void mpoly_remainder(nmod_mpoly_t remainder, const nmod_mpoly_t poly, const mpoly_list *divisors,
                     const nmod_mpoly_ctx_t ring) {
    mpoly_list quotients = {0};
    while (quotients.count < divisors->count)
        mpoly_list_append(&quotients, ring);
    if (divisors->count == 0)
        nmod_mpoly_set(remainder, poly, ring);
    else
        nmod_mpoly_divrem_ideal(quotients.items, remainder, poly, divisors->items, divisors->count,
                                ring);
    mpoly_list_clear(&quotients, ring);
}

typedef struct {
    const mpoly_list *rows, *generators;
    const nmod_mpoly_ctx_struct *ring;
    size_t variables;
    ulong *leads; /* the exponents of each row's */
    atomic_bool failed;
} basis_test;

static void require_vanishing(basis_test *test, const nmod_mpoly_t poly) {
    nmod_mpoly_t remainder;
    nmod_mpoly_init(remainder, test->ring);
    mpoly_remainder(remainder, poly, test->rows, test->ring);
    if (remainder->length > 0)
        test->failed = true;
    nmod_mpoly_clear(remainder, test->ring);
}

static void test_generator(void *context, work_piece item) {
    basis_test *test = context;
    if (!test->failed)
        require_vanishing(test, test->generators->items[item.first]);
}

static const ulong *lead_of(const basis_test *test, size_t row) {
    return test->leads + row * test->variables;
}

/* Whether a third lead links the two by pairs whose lcms are proper divisors of theirs. */
static bool is_implied(const basis_test *test, const ulong *a, const ulong *b) {
    for (size_t row = 0; row < (size_t)test->rows->count; row++) {
        const ulong *c = lead_of(test, row);
        bool divides = true, below_with_a = false, below_with_b = false;
        for (size_t v = 0; v < test->variables && divides; v++) {
            ulong lcm = FLINT_MAX(a[v], b[v]);
            divides = c[v] <= lcm;
            below_with_a |= FLINT_MAX(a[v], c[v]) < lcm;
            below_with_b |= FLINT_MAX(b[v], c[v]) < lcm;
        }
        if (divides && below_with_a && below_with_b)
            return true;
    }
    return false;
}

/* The row times what its lead lacks of the other's. */
static void raise_row(nmod_mpoly_t multiple, const basis_test *test, size_t row, size_t other) {
    ulong exponents[test->variables];
    for (size_t v = 0; v < test->variables; v++)
        exponents[v] =
            FLINT_MAX(lead_of(test, row)[v], lead_of(test, other)[v]) - lead_of(test, row)[v];
    nmod_mpoly_push_term_ui_ui(multiple, 1, exponents, test->ring);
    nmod_mpoly_mul(multiple, multiple, test->rows->items[row], test->ring);
}

/* The last rows go first, since their pairs are the likeliest to fail. */
static void test_pairs_of_row(void *context, work_piece item) {
    basis_test *test = context;
    const size_t row = test->rows->count - 1 - item.first;
    for (size_t other = row; other-- > 0 && !test->failed;) {
        if (is_implied(test, lead_of(test, row), lead_of(test, other)))
            continue;
        mpoly_list sides = {0};
        raise_row(mpoly_list_append(&sides, test->ring), test, row, other);
        raise_row(mpoly_list_append(&sides, test->ring), test, other, row);
        nmod_mpoly_sub(sides.items[0], sides.items[0], sides.items[1], test->ring);
        require_vanishing(test, sides.items[0]);
        mpoly_list_clear(&sides, test->ring);
    }
}

bool is_groebner_basis_of(const mpoly_list *rows, const mpoly_list *generators,
                          const nmod_mpoly_ctx_t ring) {
    const size_t variables = nmod_mpoly_ctx_nvars(ring);
    basis_test test = {.rows = rows,
                       .generators = generators,
                       .ring = ring,
                       .variables = variables,
                       .leads = array_new(rows->count, variables * sizeof(ulong))};
    double terms = 0;
    for (slong i = 0; i < rows->count; i++) {
        nmod_mpoly_get_term_exp_ui(test.leads + i * variables, rows->items[i], 0, ring);
        terms += (double)rows->items[i]->length;
    }
    const int threads = threads_for(TERM_COST * terms);
    run_items(threads, generators->count, test_generator, &test);
    run_items(threads, rows->count, test_pairs_of_row, &test);
    flint_free(test.leads);
    return !test.failed;
}
