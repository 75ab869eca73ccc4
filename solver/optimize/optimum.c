#include "solver/optimize/optimum.h"

#include <math.h>

#include "solver/base/memory.h"
#include "solver/optimize/optimize.h"

/* Stands between the methods, which only minimise, and the caller. */
typedef struct {
    optimum_side side;
    const verdict_listener *listener;
    const solver_environment *outer;
    solver_environment inner;
    solver_progress latest;
} relay;

static void send_progress(relay *between) {
    environment_report(between->outer, between->latest);
    between->inner.threads = between->outer->threads;
}

static void relay_progress(void *context, const solver_progress *progress) {
    relay *between = context;
    double lower = between->latest.lower, upper = between->latest.upper;
    if (progress->has_bounds) {
        bool negated = between->side == SIDE_SUPREMUM;
        lower = fmax(lower, negated ? -progress->upper : progress->lower);
        upper = fmin(upper, negated ? -progress->lower : progress->upper);
    }
    between->latest = *progress;
    between->latest.has_bounds = true;
    between->latest.lower = lower;
    between->latest.upper = upper;
    send_progress(between);
}

static void relay_verdict(void *context, const verdict *so_far) {
    relay *between = context;
    verdict asked;
    verdict_init_copy(&asked, so_far);
    if (between->side == SIDE_SUPREMUM)
        verdict_negate(&asked);
    verdict_report(between->listener, &asked);
    between->latest.lower = fmax(between->latest.lower, arf_get_d(asked.lower, ARF_RND_FLOOR));
    between->latest.upper = fmin(between->latest.upper, arf_get_d(asked.upper, ARF_RND_CEIL));
    send_progress(between);
    verdict_clear(&asked);
}

/* Borrows all but the objective and the array of nodes, which gains one for the negation. */
static void negated_init(critd_problem *negated, const critd_problem *problem) {
    *negated = *problem;
    fmpq_mpoly_init(negated->objective, problem->ring);
    fmpq_mpoly_neg(negated->objective, problem->objective, problem->ring);
    if (problem->written_objective == EXPR_NONE)
        return;
    expr_graph *graph = &negated->written;
    graph->nodes = array_copy(graph->nodes, graph->length, sizeof *graph->nodes);
    graph->capacity = graph->length;
    negated->written_objective = expr_graph_append(graph, EXPR_SUM, 1);
    expr_node *negation = graph->nodes + negated->written_objective;
    negation->operands[0] = problem->written_objective;
    fmpq_set_si(negation->weights, -1, 1);
}

static void negated_clear(critd_problem *negated) {
    fmpq_mpoly_clear(negated->objective, negated->ring);
    if (negated->written_objective == EXPR_NONE)
        return;
    expr_graph *graph = &negated->written;
    graph->nodes[0] = graph->nodes[negated->written_objective];
    graph->length = 1;
    expr_graph_clear(graph);
}

bool find_optimum(verdict *result, optimum_side side, const critd_problem *problem,
                  const verdict_listener *listener, const solver_environment *environment,
                  critd_error *error) {
    relay between = {side, listener, environment, *environment,
                     (solver_progress){.phase = "verdict",
                                       .fraction = -1,
                                       .has_bounds = true,
                                       .lower = -INFINITY,
                                       .upper = INFINITY}};
    between.inner.report = relay_progress;
    between.inner.context = &between;
    between.inner.checkpoint_directory = NULL; /* it is the critical ideal's */
    send_progress(&between);
    verdict_listener inner = {relay_verdict, &between};
    if (side == SIDE_INFIMUM)
        return find_infimum(result, problem, &inner, &between.inner, error);
    critd_problem negated;
    negated_init(&negated, problem);
    bool done = find_infimum(result, &negated, &inner, &between.inner, error);
    negated_clear(&negated);
    verdict_negate(result);
    return done;
}
