#include "solver/model/field_system.h"

#include "solver/poly/poly_sets.h"

/* For a likelihood, the variables follow as many unknowns u_j / x_j. */
typedef struct {
    fmpq_mpoly_ctx_t ring;
    slong unknowns;
    poly_list equations, nonzero, gradient;
} field_system;

/* A likelihood is lowered by the sum of the counts times that of the variables, which makes the
 * second sum 1 at the critical points of a cone. */
static void draw_gradient(field_system *system, trial *run) {
    fmpq_mpoly_t variable;
    fmpq_mpoly_init(variable, system->ring);
    ulong total = 0;
    for (slong j = 0; j < run->space.n; j++) {
        const ulong datum = trial_draw(run);
        fmpq_mpoly_struct *partial = poly_list_append(&system->gradient, system->ring);
        fmpq_mpoly_gen(partial, j, system->ring);
        fmpq_mpoly_struct *lowered = partial;
        if (system->unknowns > 0) {
            lowered = poly_list_append(&system->equations, system->ring);
            fmpq_mpoly_gen(variable, system->unknowns + j, system->ring);
            fmpq_mpoly_mul(lowered, partial, variable, system->ring);
            total += datum;
        }
        fmpq_mpoly_sub_ui(lowered, lowered, datum, system->ring);
    }
    for (slong j = 0; j < system->unknowns; j++)
        fmpq_mpoly_sub_ui(system->gradient.items + j, system->gradient.items + j, total,
                          system->ring);
    fmpq_mpoly_clear(variable, system->ring);
}

static void append_derivatives(field_system *system, const term_matrix *fields) {
    const slong first = system->equations.length;
    for (size_t i = 0; i < fields->rows; i++)
        poly_list_append(&system->equations, system->ring);
    fmpq_mpoly_t product;
    fmpq_mpoly_init(product, system->ring);
    for (size_t k = 0; k < fields->count; k++) {
        const matrix_term term = fields->terms[k];
        fmpq_mpoly_one(product, system->ring);
        if (term.power != MONOMIAL_ONE)
            fmpq_mpoly_gen(product,
                           system->unknowns +
                               (slong)monomial_last_variable(fields->table, term.power),
                           system->ring);
        fmpq_mpoly_mul(product, product, system->gradient.items + term.column, system->ring);
        fmpq_mpoly_scalar_mul_ui(product, product, term.coefficient, system->ring);
        fmpq_mpoly_struct *derivative = system->equations.items + first + term.row;
        fmpq_mpoly_add(derivative, derivative, product, system->ring);
    }
    fmpq_mpoly_clear(product, system->ring);
}

void solve_field_system(algebra_answer *answer, const model *source, const poly_list *equations,
                        const term_matrix *fields, trial *run) {
    field_system system = {.unknowns = source->is_likelihood ? run->space.n : 0};
    fmpq_mpoly_ctx_init(system.ring, system.unknowns + run->space.n, ORD_DEGREVLEX);
    poly_list excluded = model_stated_exclusions(source);
    poly_list_embed(&system.equations, system.ring, system.unknowns, equations, source->ring);
    poly_list_embed(&system.nonzero, system.ring, system.unknowns, &excluded, source->ring);
    draw_gradient(&system, run);
    append_derivatives(&system, fields);
    solve_in_ring(answer, system.ring,
                  (variety_definition){.equations = &system.equations,
                                       .nonzero = &system.nonzero,
                                       .outputs = OUTPUT_COUNT | OUTPUT_PARAMETRIZATION},
                  &run->space);
    lagrange_drop_unknowns(&answer->points, system.unknowns);
    poly_list_clear(&excluded, source->ring);
    poly_list_clear(&system.equations, system.ring);
    poly_list_clear(&system.nonzero, system.ring);
    poly_list_clear(&system.gradient, system.ring);
    fmpq_mpoly_ctx_clear(system.ring);
}
