#include "solver/parse/assemble.h"

#include "solver/parse/expand.h"
#include "solver/parse/lifting.h"
#include "solver/poly/random.h"

/* A node takes some 150 bytes, and a text of more steps than this is written out anyway. */
static const double WRITTEN_STEPS = 4e6;

typedef struct {
    const problem_statement *statement;
    expansion_target target;
    uint64_t random_state;
    source_polynomial *measured; /* the sources, if only their sizes are wanted; else NULL */
} assembler;

static poly_size exact_size(const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    slong terms = fmpq_mpoly_length(poly, ring);
    double bits = 0;
    for (slong i = 0; i < terms; i++)
        bits += coefficient_log2(poly->zpoly->coeffs + i);
    return (poly_size){.degree = FLINT_MAX(fmpq_mpoly_total_degree_si(poly, ring), 0),
                       .terms = (double)terms,
                       .coefficient_bits = bits / (double)FLINT_MAX(terms, 1)};
}

static bool place_datum(critd_problem *problem, const fmpq_mpoly_t poly, critd_error *error) {
    if (!fmpq_mpoly_is_fmpq(poly, problem->ring))
        return error_set(error, "invalid_value",
                         "The data are rational numbers, such as 3, 0.25 or \"1/3\".");
    fmpq *datum = problem->model.data;
    datum = problem->model.data =
        flint_realloc(datum, (problem->model.data_length + 1) * sizeof *datum);
    datum += problem->model.data_length++;
    fmpq_init(datum);
    fmpq_mpoly_get_fmpq(datum, poly, problem->ring);
    return problem->model.kind != MODEL_LIKELIHOOD || fmpq_sgn(datum) >= 0 ||
           error_set(error, "invalid_value", "A count of `likelihood` cannot be negative.");
}

static void place_declaration(critd_problem *problem, const source_polynomial *source,
                              const fmpq_mpoly_t subject) {
    for (slong i = 0; source->parsed.kind == CONDITION_INTEGER && i < problem->stated_count; i++)
        problem->is_integer[i] |= fmpq_mpoly_is_gen(subject, i, problem->ring);
}

static fmpq_mpoly_struct *place_for(critd_problem *problem, const source_polynomial *source,
                                    expr written) {
    if (source->role == ROLE_OBJECTIVE) {
        problem->written_objective = written;
        return problem->objective;
    }
    if (source->role != ROLE_CONSTRAINT)
        return poly_list_append(source->role == ROLE_MAP ? &problem->model.map : &problem->nonzero,
                                problem->ring);
    const poly_relation *relation = &source->parsed.relation;
    fmpq_mpoly_struct *poly =
        problem_add_constraint(problem, relation->kind == RELATION_NONNEGATIVE);
    problem->details[problem->constraints.length - 1] = (constraint_detail){
        .is_strict = relation->is_strict, .stated = source->stated, .written = written};
    return poly;
}

static bool add_source(assembler *state, slong index, fmpq_mpoly_t poly, critd_error *error) {
    critd_problem *problem = state->target.problem;
    const source_polynomial *source = state->statement->sources + index;
    expr written = EXPR_NONE;
    if (source->text == NULL && state->measured != NULL)
        return true;
    if (source->text == NULL)
        poly_random_dense(poly, source->measure.size.degree, problem->characteristic,
                          &state->random_state, problem->ring);
    else if (!poly_expand_text(poly, &written, &source->parsed, &state->target, error))
        return false;
    if (source->role == ROLE_DATUM)
        return place_datum(problem, poly, error);
    if (source->role == ROLE_DECLARATION)
        place_declaration(problem, source, poly);
    else if (state->measured != NULL)
        state->measured[index].measure.size = exact_size(poly, problem->ring);
    else
        fmpq_mpoly_swap(place_for(problem, source, written), poly, problem->ring);
    return true;
}

static bool add_sources(assembler *state, critd_error *error) {
    const problem_statement *statement = state->statement;
    const fmpq_mpoly_ctx_struct *ring = state->target.problem->ring;
    bool added = true;
    for (slong i = 0; added && i < statement->source_count; i++) {
        fmpq_mpoly_t poly;
        fmpq_mpoly_init(poly, ring);
        added = add_source(state, i, poly, error) || source_blame(statement->sources + i, error);
        fmpq_mpoly_clear(poly, ring);
    }
    return added;
}

static bool assemble(critd_problem *problem, const problem_statement *statement, slong room,
                     source_polynomial *measured, critd_error *error) {
    lifting_begin(problem, &statement->variables, statement->parameters.count, room,
                  statement->characteristic);
    problem->options = statement->options;
    problem->model.kind = statement->goal == GOAL_DISTANCE     ? MODEL_DISTANCE
                          : statement->goal == GOAL_LIKELIHOOD ? MODEL_LIKELIHOOD
                                                               : MODEL_NONE;
    bool keeps_written = measured == NULL && (statement->options.outputs & OUTPUT_VERDICTS) != 0 &&
                         statement->cost.steps <= WRITTEN_STEPS;
    assembler state = {.statement = statement,
                       .target = {&statement->variables, problem,
                                  keeps_written ? expr_builder_new(&problem->written) : NULL},
                       .random_state = statement->seed,
                       .measured = measured};
    bool assembled = add_sources(&state, error);
    expr_builder_free(state.target.written);
    problem->stated_constraints = statement->stated_constraints;
    if (!assembled)
        problem_clear(problem);
    return assembled;
}

static slong room_for_added(const problem_statement *statement) {
    return FLINT_MIN(statement->cost.added_variables, LIMIT_VARIABLES - statement->variables.count);
}

bool assemble_problem(critd_problem *problem, const problem_statement *statement,
                      critd_error *error) {
    slong room = room_for_added(statement);
    if (!assemble(problem, statement, room, NULL, error))
        return false;
    /* Only the expansion shows which operands are equal, and so how large the ring is. */
    if (problem->added_count < room) {
        room = problem->added_count;
        problem_clear(problem);
        if (!assemble(problem, statement, room, NULL, error))
            return false;
    }
    lifting_define(problem);
    return true;
}

bool assemble_measures(problem_statement *statement, critd_error *error) {
    if (statement->sources == NULL)
        return true;
    critd_problem scratch;
    if (!assemble(&scratch, statement, room_for_added(statement), statement->sources, error))
        return false;
    statement->cost.added_variables = scratch.added_count;
    problem_clear(&scratch);
    return true;
}
