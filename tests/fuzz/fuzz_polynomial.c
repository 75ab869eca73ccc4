/* Any text is either refused with a column, or expands within its bounds and survives printing. */
#undef NDEBUG
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "solver/parse/expand.h"
#include "solver/parse/measure.h"
#include "solver/parse/names.h"
#include "solver/poly/print.h"

static const double QUICK_OPERATIONS = 1e6;

static void check_round_trip(const fmpq_mpoly_t poly, const expansion_target *target) {
    const fmpq_mpoly_ctx_struct *ring = target->ring;
    char *printed = poly_to_text(poly->zpoly, target->variables->names, ring->zctx);
    fmpq_mpoly_t again;
    critd_error error;
    fmpq_mpoly_init(again, ring);
    bool read = poly_expand_text(again, printed, target, &error);
    assert(read && fmpz_mpoly_equal(again->zpoly, poly->zpoly, ring->zctx));
    fmpq_mpoly_clear(again, ring);
    free(printed);
}

static void check_expansion(const char *text, const variable_table *variables,
                            const poly_size *bounds) {
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_t poly;
    critd_error error;
    fmpq_mpoly_ctx_init(ring, variables->count, ORD_DEGREVLEX);
    fmpq_mpoly_init(poly, ring);
    expansion_target target = {variables, ring, 0};
    if (poly_expand_text(poly, text, &target, &error)) {
        fmpq_mpoly_assert_canonical(poly, ring);
        assert(fmpq_mpoly_total_degree_si(poly, ring) <= bounds->degree);
        assert(fmpq_mpoly_length(poly, ring) <= bounds->terms + 0.5);
        assert(labs(fmpz_mpoly_max_bits(poly->zpoly)) <= 1.05 * bounds->coefficient_bits + 2);
        check_round_trip(poly, &target);
    }
    fmpq_mpoly_clear(poly, ring);
    fmpq_mpoly_ctx_clear(ring);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    variable_table variables = {.count = 0};
    name_census census = {.table = &variables};
    critd_error error;
    poly_measure measure;
    expansion_cost cost = {0};
    slong source = 0;
    /* Texts of odd length get declared variables, so that names are split into products. */
    bool read = size % 2 == 1 ? variables_add(&variables, "x", &error) &&
                                    variables_add_numbered(&variables, 'y', 1, 11, &error)
                              : names_collect(&census, text, 0, &error) &&
                                    names_check(&census, &source, &error);
    if (!read || !poly_measure_text(&measure, &cost, text, &variables, &error))
        assert(error.column <= (long)size + 1 && (error.column > 0 || cost.bytes > 0));
    else if (variables.count > 0 && cost.operations < QUICK_OPERATIONS)
        check_expansion(text, &variables, &measure.size);
    variables_clear(&variables);
    free(text);
    return 0;
}
