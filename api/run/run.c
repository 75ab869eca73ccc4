#include "api/run/run.h"

#include "api/output/prediction_json.h"
#include "api/output/result_json.h"
#include "api/run/provisional.h"
#include "solver/solve.h"
#include "solver/verdicts.h"

static const solution_listener PROVISIONAL = {provisional_update};

/* Expanding the polynomials may itself meet a limit. */
static void provide_for_expansion(const problem_statement *statement) {
    if (!(statement->options.outputs & OUTPUT_VERDICTS))
        return;
    critd_problem bare;
    problem_init(&bare, statement->variables.names,
                 statement->variables.count - statement->parameters.count,
                 statement->characteristic);
    bare.options = statement->options;
    announce_open_verdicts(&bare, &PROVISIONAL);
    problem_clear(&bare);
}

bool run_solve(finished_run *run, const submission *sent, const solver_environment *environment,
               critd_error *error) {
    *run = (finished_run){0};
    provisional_reset();
    provide_for_expansion(submission_statement(sent));
    if (!submission_expand(&run->problem, sent, error))
        return false;
    if (!solve_problem(&run->solution, &run->problem, &PROVISIONAL, environment, error)) {
        run_clear(run);
        return false;
    }
    run->threads = environment->threads;
    if (run->solution.has_ideal)
        run->prediction = submission_prediction(sent, run->threads);
    return true;
}

void run_drop_polynomials(finished_run *run) {
    run->problem.options.outputs &=
        ~(OUTPUT_LEX_BASIS | OUTPUT_GREVLEX_BASIS | OUTPUT_PARAMETRIZATION);
    run->problem.options.outputs_by_default = false;
}

void run_write_json(FILE *out, const finished_run *run) {
    result_write_json(out, &(result_parts){.problem = &run->problem,
                                           .solution = &run->solution,
                                           .prediction = run->prediction,
                                           .threads = run->threads});
}

void run_clear(finished_run *run) {
    json_decref(run->prediction);
    solution_clear(&run->solution);
    problem_clear(&run->problem);
}

bool run_submission(FILE *out, const submission *sent, const solver_environment *environment,
                    critd_error *error) {
    finished_run run;
    if (!run_solve(&run, sent, environment, error))
        return false;
    run_write_json(out, &run);
    run_clear(&run);
    return true;
}
