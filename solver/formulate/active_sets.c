/* Enumeration of active sets [NW06], size by size. A set is solved only if each subset with one
 * member fewer has equations of positive dimension, so a finite or empty one prunes every superset.
 */
#include "solver/formulate/active_sets.h"

#include <stdlib.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/formulate/set_count.h"
#include "solver/formulate/subproblem.h"
#include "solver/ideal/generators.h"

/* A level with SETS_PER_THREAD sets for each thread is shared out set by set, a batch at a time. */
enum { SETS_PER_THREAD = 4, BATCH_PER_THREAD = 256 };

typedef struct {
    active_set_list *sets;
    const critd_problem *problem;
    const solver_environment *environment;
    critd_error *error;
    slong level_start, level_end; /* the sets of the size that was finished last */
} exploration;

/* The work on one set, which shares nothing that it writes. */
typedef struct {
    const critd_problem *problem;
    active_set *set;
    int threads;
    bool solved;
    const char *doubt;
    critd_error error;
} set_task;

static void note_doubt(set_task *task, const algebra_answer *answer) {
    if (task->doubt == NULL && !answer->proved)
        task->doubt = answer->certainty_reason;
}

static bool measure_equations(slong *dimension, set_task *task, critical_system system) {
    algebra_answer answer;
    bool solved =
        subproblem_measure(&answer, system, task->problem->options, task->threads, &task->error);
    *dimension = answer.dimension;
    if (answer.dimension <= 0)
        note_doubt(task, &answer);
    algebra_answer_clear(&answer);
    return solved;
}

/* If the equations have finitely many solutions, the critical ideal already holds them all. Fewer
 * equations than variables have none or infinitely many, and one critical point rules out none. */
static bool measure_set(set_task *task, const critical_system *system) {
    active_set *set = task->set;
    slong dimension = set->answer->dimension;
    bool few_equations = system->equations.length < fmpq_mpoly_ctx_nvars(system->ring);
    bool has_minors = few_equations && system_has_minors(system);
    if (few_equations && dimension >= 0)
        dimension = 1;
    else if ((has_minors || system->exclude_singular) &&
             !measure_equations(&dimension, task, *system))
        return false;
    set->is_infeasible = dimension < 0;
    set->has_positive_dimension = dimension > 0;
    return true;
}

static bool solve_set(set_task *task) {
    active_set *set = task->set;
    critical_system system = subproblem_new(task->problem, set->members, set->size);
    bool solved = true;
    if (set->answer == NULL) {
        problem_options options = task->problem->options;
        options.outputs = OUTPUT_REAL_POINTS;
        set->answer = set->owned = flint_malloc(sizeof *set->owned);
        solved = subproblem_solve(set->owned, &system, options, task->threads, &task->error);
        note_doubt(task, set->answer);
    }
    solved = solved && measure_set(task, &system);
    subproblem_clear(&system);
    return solved;
}

static void run_task(void *tasks, work_piece item) {
    set_task *task = (set_task *)tasks + item.first;
    task->solved = solve_set(task);
}

/* The first doubt and the first failure count, so neither depends on the threads. */
static bool solve_batch(const exploration *state, slong first, slong count) {
    set_task *tasks = array_new(count, sizeof *tasks);
    for (slong i = 0; i < count; i++)
        tasks[i] = (set_task){.problem = state->problem,
                              .set = state->sets->items + first + i,
                              .threads = state->environment->threads};
    run_items(state->environment->threads, count, run_task, tasks);
    bool solved = true;
    for (slong i = 0; i < count && solved; i++) {
        if (state->sets->doubt == NULL)
            state->sets->doubt = tasks[i].doubt;
        solved = tasks[i].solved;
        if (!solved)
            *state->error = tasks[i].error;
    }
    flint_free(tasks);
    return solved;
}

static bool solve_level(const exploration *state) {
    slong size = state->level_end - state->level_start;
    for (slong first = state->level_start, count = 0; first < state->level_end; first += count) {
        environment_report(state->environment,
                           (solver_progress){.phase = "active_sets", .fraction = -1});
        slong threads = state->environment->threads;
        bool shared_out = threads > 1 && size >= SETS_PER_THREAD * threads;
        count = shared_out ? FLINT_MIN(state->level_end - first, BATCH_PER_THREAD * threads) : 1;
        if (!solve_batch(state, first, count))
            return false;
    }
    return true;
}

static int compare_sets(const void *first, const void *second) {
    const active_set *a = first;
    const active_set *b = second;
    for (slong i = 0; i < a->size; i++)
        if (a->members[i] != b->members[i])
            return a->members[i] < b->members[i] ? -1 : 1;
    return 0;
}

static bool subsets_have_positive_dimension(const exploration *state, const active_set *set) {
    active_set subset = {.members = array_new(set->size, sizeof(slong)), .size = set->size - 1};
    bool open = true;
    for (slong dropped = 0; dropped < set->size && open; dropped++) {
        for (slong i = 0; i < subset.size; i++)
            subset.members[i] = set->members[i + (i >= dropped)];
        const active_set *found =
            bsearch(&subset, state->sets->items + state->level_start,
                    state->level_end - state->level_start, sizeof subset, compare_sets);
        open = found != NULL && found->has_positive_dimension;
    }
    flint_free(subset.members);
    return open;
}

static void append_set(active_set_list *sets, active_set set) {
    sets->items = array_resize(sets->items, sets->length + 1, sizeof *sets->items);
    sets->items[sets->length++] = set;
}

static void append_supersets(const exploration *state, active_set parent) {
    slong first = parent.size == 0 ? 0 : parent.members[parent.size - 1] + 1;
    for (slong next = first; next < state->problem->constraints.length; next++) {
        if (!may_be_active(state->problem, next))
            continue;
        active_set set = {.members = array_new(parent.size + 1, sizeof(slong))};
        for (; set.size < parent.size; set.size++)
            set.members[set.size] = parent.members[set.size];
        set.members[set.size++] = next;
        if (subsets_have_positive_dimension(state, &set))
            append_set(state->sets, set);
        else
            flint_free(set.members);
    }
}

static bool list_next_level(exploration *state) {
    active_set_list *sets = state->sets;
    for (slong i = state->level_start; i < state->level_end; i++) {
        if (sets->items[i].has_positive_dimension)
            append_supersets(state, sets->items[i]);
        if (!check_set_count(state->problem, sets->length, state->error))
            return false;
    }
    state->level_start = state->level_end;
    state->level_end = sets->length;
    return true;
}

static bool has_inequality(const critd_problem *problem) {
    for (slong i = 0; i < problem->constraints.length; i++)
        if (problem->is_inequality[i])
            return true;
    return false;
}

bool explore_active_sets(active_set_list *sets, const critd_problem *problem,
                         const algebra_answer *base, const solver_environment *environment,
                         critd_error *error) {
    append_set(sets, (active_set){.answer = base});
    sets->has_inequality = has_inequality(problem);
    exploration state = {sets, problem, environment, error, .level_start = 0, .level_end = 1};
    while (sets->has_inequality && state.level_start < state.level_end)
        if (!solve_level(&state) || !list_next_level(&state))
            return false;
    return true;
}

void active_set_list_clear(active_set_list *sets) {
    for (slong i = 0; i < sets->length; i++) {
        if (sets->items[i].owned != NULL)
            algebra_answer_clear(sets->items[i].owned);
        flint_free(sets->items[i].owned);
        flint_free(sets->items[i].members);
    }
    flint_free(sets->items);
    *sets = (active_set_list){0};
}

bool active_set_is_left_out(const active_set *set) {
    return set->answer->dimension > 0 ||
           (set->answer->dimension == 0 && !set->answer->points.present);
}
