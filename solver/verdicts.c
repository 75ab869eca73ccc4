#include "solver/verdicts.h"

#include "solver/base/assertion.h"
#include "solver/model/best_fit.h"

typedef struct {
    const critd_solution *solution;
    const critd_problem *problem;
    const solution_listener *listener;
    optimum_side side; /* under way; those before it are finished */
} verdict_run;

static void omit_unreached(critd_solution *so_far, unsigned outputs) {
    static const struct {
        output_flag flag;
        const char *name;
    } others[] = {{OUTPUT_COUNT, "count"},
                  {OUTPUT_LEX_BASIS, "lex_basis"},
                  {OUTPUT_GREVLEX_BASIS, "grevlex_basis"},
                  {OUTPUT_PARAMETRIZATION, "parametrization"},
                  {OUTPUT_REAL_POINTS, "real_points"},
                  {OUTPUT_COMPLEX_POINTS, "complex_points"},
                  {OUTPUT_CRITICAL_VALUES, "critical_values"},
                  {OUTPUT_VALUE_POLYNOMIAL, "value_polynomial"}};
    _Static_assert(sizeof others / sizeof *others <= MAX_OMISSIONS, "each may be omitted");
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (outputs & others[i].flag)
            so_far->omissions[so_far->omission_count++] =
                (omission){others[i].name, SOLUTION_STOP_CAUSE};
}

/* The verdicts are borrowed, and only their sentences changed. */
static void announce(void *context, const verdict *under_way) {
    const verdict_run *run = context;
    if (run->listener == NULL)
        return;
    critd_solution so_far = {0};
    for (optimum_side side = 0; side < SIDE_COUNT; side++) {
        so_far.has_verdict[side] = run->solution->has_verdict[side];
        verdict *shown = so_far.verdicts + side;
        *shown = side == run->side ? *under_way : run->solution->verdicts[side];
        if (side >= run->side && shown->status == VERDICT_ENCLOSED)
            verdict_explain(shown, SOLUTION_STOP_CAUSE "%s%s", shown->reason[0] ? " " : "",
                            shown->reason);
    }
    omit_unreached(&so_far, run->problem->options.outputs);
    solution_settle_certainty(&so_far);
    run->listener->improved(run->problem, &so_far);
}

static void open_verdicts(critd_solution *solution, const critd_problem *problem) {
    for (optimum_side side = 0; side < SIDE_COUNT; side++) {
        output_flag flag = side == SIDE_INFIMUM ? OUTPUT_INFIMUM : OUTPUT_SUPREMUM;
        solution->has_verdict[side] = problem->options.outputs & flag;
        if (solution->has_verdict[side])
            verdict_init(solution->verdicts + side, problem);
    }
}

void announce_open_verdicts(const critd_problem *problem, const solution_listener *listener) {
    critd_solution solution = {0};
    open_verdicts(&solution, problem);
    announce(&(verdict_run){&solution, problem, listener, SIDE_INFIMUM},
             solution.verdicts + SIDE_INFIMUM);
    solution_clear(&solution);
}

bool solve_verdicts(critd_solution *solution, const critd_problem *problem,
                    const solution_listener *listener, const solver_environment *environment,
                    critd_error *error) {
    ASSERT(problem->characteristic == 0);
    open_verdicts(solution, problem);
    verdict_run run = {solution, problem, listener, 0};
    for (; run.side < SIDE_COUNT; run.side++) {
        if (!solution->has_verdict[run.side])
            continue;
        announce(&run, solution->verdicts + run.side);
        if (!(problem->model.kind == MODEL_NONE ? find_optimum : find_best_fit)(
                solution->verdicts + run.side, run.side, problem,
                &(verdict_listener){announce, &run}, environment, error))
            return false;
    }
    announce(&run, NULL);
    return true;
}
