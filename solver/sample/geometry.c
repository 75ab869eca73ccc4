#include "solver/sample/geometry.h"

void geometry_init(geometry *space, const fmpq_mpoly_ctx_t ring, const problem_options *options,
                   const solver_environment *environment) {
    *space = (geometry){.ring = ring,
                        .n = fmpq_mpoly_ctx_nvars(ring),
                        .digits = options->digits,
                        .certify = options->certify,
                        .environment = environment};
    formula_graph_init(&space->graph, ring);
}

void geometry_init_like(geometry *space, const fmpq_mpoly_ctx_t ring, const geometry *model) {
    geometry_init(space, ring,
                  &(problem_options){.digits = model->digits, .certify = model->certify},
                  model->environment);
    geometry_inherit(space, model);
}

void geometry_clear(geometry *space) {
    formula_graph_clear(&space->graph);
}

bool geometry_spend(geometry *space, double work) {
    space->failed = space->failed || !environment_spend(space->environment, work, &space->error);
    return !space->failed;
}

void geometry_doubt(geometry *space, const char *doubt) {
    if (space->doubt == NULL)
        space->doubt = doubt;
}

void geometry_inherit(geometry *space, const geometry *from) {
    geometry_doubt(space, from->doubt);
    if (from->failed && !space->failed) {
        space->failed = true;
        space->error = from->error;
    }
}

void attempt_begin(bounded_attempt *attempt, geometry *space, double work) {
    const solver_environment *outer = space->environment;
    *attempt = (bounded_attempt){.outer = outer,
                                 .environment = {.threads = outer->threads},
                                 .budget = {.left = work, .outer = outer->budget},
                                 .doubt = space->doubt};
    attempt->environment.budget = &attempt->budget;
    space->environment = &attempt->environment;
}

bool attempt_end(bounded_attempt *attempt, geometry *space) {
    bool ended = !space->failed;
    space->environment = attempt->outer;
    if (space->failed && (error_is_over_budget(&space->error) || error_is_too_large(&space->error)))
        space->failed = false;
    return geometry_spend(space, 0) && ended;
}
